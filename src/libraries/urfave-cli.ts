// urfave/cli. The root is an `App` up to version 2, and a `Command` like any other from version 3.
import type { LibraryEntry } from "./entry.ts";

const FIELDS = { name: "Name", summary: "Usage", run: ["Action"], children: ["Commands", "Subcommands"] };

export const urfaveCli: readonly LibraryEntry[] = ["github.com/urfave/cli", "gopkg.in/urfave/cli.v1"].flatMap(
  (path) => [
    {
      command: `${path}.App`,
      ...FIELDS,
      execute: ["Run", "RunContext", "RunAndExitOnError"],
      madeBy: [`${path}.NewApp`],
    },
    { command: `${path}.Command`, ...FIELDS, execute: ["Run"] },
  ],
);
