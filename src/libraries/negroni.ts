// negroni, under both of its import paths: a stack of middleware that a handler ends.
import type { LibraryEntry } from "./entry.ts";
import { alike } from "./router.ts";

export const negroni = ["github.com/urfave/negroni", "github.com/codegangsta/negroni"].flatMap(
  (path): LibraryEntry[] => [
    {
      chain: `${path}.Negroni`,
      builds: {
        ...alike([`${path}.New`, "With"], { middleware: 0 }),
        [`${path}.Classic`]: { adds: ["NewRecovery", "NewLogger", "NewStatic"] },
        ...alike([`${path}.Wrap`, `${path}.WrapFunc`], { handler: 0 }),
      },
      extends: {
        ...alike(["Use", "UseFunc"], { middleware: 0 }),
        ...alike(["UseHandler", "UseHandlerFunc"], { handler: 0 }),
      },
      servers: ["Run"],
    },
    { adapter: `${path}.HandlerFunc` },
  ],
);
