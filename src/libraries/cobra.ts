// spf13/cobra, and the libraries that run a tree of its commands.
import type { LibraryEntry } from "./entry.ts";

export const cobra: readonly LibraryEntry[] = [
  {
    command: "github.com/spf13/cobra.Command",
    name: "Use",
    summary: "Short",
    run: ["RunE", "Run"],
    add: ["AddCommand", "SetHelpCommand"],
    remove: ["RemoveCommand", "ResetCommands"],
    execute: ["Execute", "ExecuteC", "ExecuteContext", "ExecuteContextC"],
    executedBy: [
      "github.com/charmbracelet/fang.Execute",
      "charm.land/fang.Execute",
      "k8s.io/component-base/cli.Run",
      "k8s.io/component-base/cli.RunNoErrOutput",
    ],
  },
];
