// The command line's entry. It defines only the command that is asked for, unless help needs them all.
import { Command, CommanderError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { forUser, MistakeError, mistakeIn, reasonOf } from "../notes/mistake.ts";
import { VIEWS } from "../views/registry.ts";
import { COMMANDS, IMPLIED_COMMANDS } from "./commands.ts";
import { sourceStack } from "./stack.ts";
import { print, report, say } from "./terminal.ts";
import { defineViewCommand, withBooleanValues } from "./view-command.ts";

const DIRECTORY_FLAG = ["-C <dir>", "run as if started in this folder"] as const;

const EXAMPLES = `
Examples:
  yeahwoogo init                    draft a configuration and first notes
  yeahwoogo docs --watch            keep the pages current
  yeahwoogo slice Service.Place --focus total
  yeahwoogo callers Store.Insert --format json

Run "yeahwoogo COMMAND --help" for a command's flags.`;

async function run(given: string[]): Promise<void> {
  let args = [...given];
  const root = new Command("yeahwoogo")
    .description(manifest.description)
    .version(manifest.version)
    .option(...DIRECTORY_FLAG)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeOut: print, writeErr: say })
    .addHelpText("after", EXAMPLES)
    .hook("preAction", (_root, command) => {
      for (const folder of [root.opts().C, command.opts().C]) if (typeof folder === "string") enter(folder);
      checkWorkingFolder();
      // A lone dash is stdout, which is where a result goes anyway.
      if (command.opts().out === "-" && command.name() !== "docs") command.setOptionValue("out", undefined);
    });
  const known = [...COMMANDS.keys(), ...VIEWS.keys()];
  const position = args.findIndex((arg, index) => !arg.startsWith("-") && args[index - 1] !== "-C");
  const implied = IMPLIED_COMMANDS.find(([pattern]) => pattern.test(args[position] ?? ""));
  if (implied) args.splice(position, 0, implied[1]);
  const asked = known.filter((name) => name === args[position]);
  const wantsVersion = args[0] === "-V" || args[0] === "--version";
  for (const name of asked.length > 0 || wantsVersion ? asked : known) {
    const view = await VIEWS.get(name)?.();
    if (view?.subject.kind === "prose") {
      if (asked.length === 0) continue;
      throw new MistakeError([mistakeIn(null, `"${name}" is a section for notes, and has no command`)], 2);
    }
    const command = root.command(name).helpGroup(view ? "Views:" : "Commands:");
    if (view) defineViewCommand(command, view);
    else (await COMMANDS.get(name)?.())?.(command);
    command.option(...DIRECTORY_FLAG).description(command.description().replace(/^\w/, (first) => first.toLowerCase()));
    if (view && asked.length > 0) args = withBooleanValues(args, view);
  }
  await root.parseAsync(args, { from: "user" });
}

function enter(folder: string): void {
  try {
    process.chdir(folder);
  } catch (error) {
    throw new MistakeError([mistakeIn(null, `cannot change to ${folder}: ${reasonOf(error)}`)], 2);
  }
}

function checkWorkingFolder(): void {
  try {
    process.cwd();
  } catch (error) {
    const hint = 'It may have been deleted or replaced. Change to a folder that exists, as with cd "$PWD".';
    throw new MistakeError([mistakeIn(null, `cannot use the working folder: ${reasonOf(error)}`, hint)], 2);
  }
}

function fail(thrown: unknown): void {
  const error = forUser(thrown);
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else if (error instanceof MistakeError) {
    report(error.mistakes);
    process.exitCode = error.status;
  } else {
    say(`error: this is a fault in yeahwoogo:\n${sourceStack(error)}`);
    process.exitCode = 1;
  }
}

// A fault in a timer or a listener, as in a watch, reaches no caller.
process.on("uncaughtException", (error) => {
  fail(error);
  process.exit();
});
run(process.argv.slice(2)).catch(fail);
