// The keys of the `command` and `entry` entries of `libraries`.
import type { CommandEntry, StartEntry } from "../../libraries/start.ts";
import { pattern, sharingPositions, source } from "./call.ts";
import { choice, goName, listOf, mapping, text } from "./shape.ts";

export const commandEntry = mapping<CommandEntry>(
  {
    command: [goName("type"), "The struct that is a command, after its import path."],
    name: [text, "The field whose first word is the command's name."],
    summary: [text, "The field that says in a line what the command does."],
    run: [listOf(text), "The fields that hold its function. The first that is set counts."],
    children: [listOf(text), "The fields that list its subcommands."],
    add: [listOf(text), "The methods whose arguments become its subcommands."],
    remove: [listOf(text), "The methods that take subcommands away. A call of one is a gap."],
    execute: [listOf(text), "The methods that run it as the program's root command."],
    executedBy: [listOf(goName("function")), "The functions that run the command they are given as the root."],
    madeBy: [listOf(goName("function")), "The functions that return a new, empty command."],
  },
  ["command", "name", "run"],
);

export const startEntry = sharingPositions(
  mapping<StartEntry>(
    {
      entry: [pattern("function"), "A function or a method that registers work, after its import path."],
      kind: [choice("command", "reconciler", "consumer", "timer"), "The kind of entry."],
      name: [source, "The entry's name. By default the handler's."],
      handler: [source, "The function that does the work. By default the one that makes the call."],
      handlerMethods: [listOf(text), "The methods or fields that do the work, where the handler is no function."],
      watches: [source, "A value of the type whose changes start the work."],
      reader: [choice("kong"), "A built-in reader, for what the other keys cannot say."],
    },
    ["entry", "kind"],
  ),
);
