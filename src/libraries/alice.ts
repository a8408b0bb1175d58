// justinas/alice: lists of middleware that are never changed, only copied.
import type { LibraryEntry } from "./entry.ts";
import { alike } from "./router.ts";

const ALICE = "github.com/justinas/alice";

export const alice: LibraryEntry[] = [
  {
    chain: `${ALICE}.Chain`,
    builds: {
      ...alike([`${ALICE}.New`, "Append", "Extend"], { middleware: 0 }),
      ...alike(["Then", "ThenFunc"], { handler: 0 }),
    },
  },
];
