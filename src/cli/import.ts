// `yeahwoogo import tasks.json`: turns a YeahWooGo task file into a note, and leaves the task file as it is.
import { join, parse, resolve } from "node:path";
import type { Command } from "commander";
import { loadConfig } from "../notes/config.ts";
import { askedPath } from "../notes/confinement.ts";
import type { Mistake } from "../notes/mistake.ts";
import { createNote, noteCalled } from "../publish/note-writer.ts";
import { noteOfTasks } from "../tools/tasks/import.ts";
import { print, report, say, shown } from "./terminal.ts";
import { examplesHelp } from "./view-command.ts";

export function defineImport(command: Command): void {
  command
    .description("make a note of a YeahWooGo task file")
    .argument("<tasks.json>")
    .option("--out <file>", "where the note goes (default: the notes folder, under the task file's name)")
    .addHelpText("after", examplesHelp(["import tasks.json", "import tasks.json --out notes/checkout.yml"]))
    .action(runImport);
}

async function runImport(tasks: string, { out }: { out?: string }): Promise<void> {
  const config = await loadConfig(".");
  const mistakes: Mistake[] = [];
  const note = await noteOfTasks(resolve(tasks), config, mistakes);
  report(mistakes);
  const path =
    out === undefined ? noteCalled(config, join(config.notes, parse(tasks).name)) : askedPath(config.boundary, out);
  createNote(path, note);
  if (out === undefined) print(note);
  say(`wrote ${shown(path)}`);
}
