// `yeahwoogo mcp`: the server for coding agents. Help defines every command, so the server is loaded only by the action.
import { type Command, InvalidArgumentError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { PLAIN } from "../views/view.ts";
import { formatMistake, say } from "./terminal.ts";
import { examplesHelp } from "./view-command.ts";

const SIZE = { usual: 24_000, least: 4000 };

function size(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= SIZE.least) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number, ${SIZE.least} or more.`);
}

export function defineMcp(command: Command): void {
  command
    .description("serve a coding agent over the Model Context Protocol, on stdin and stdout")
    .option("--max-chars <n>", "the most characters in a result's text, and again in its JSON", size, SIZE.usual)
    .addHelpText("after", examplesHelp(["mcp", "mcp -C services/orders --max-chars 12000"]))
    .action(async ({ maxChars }: { maxChars: number }) => {
      const { serve } = await import("../servers/mcp/server.ts");
      if (process.stdin.isTTY) say("Waiting for an MCP client on stdin. Ctrl-C ends this.");
      const settings = { folder: process.cwd(), version: manifest.version, maxChars };
      serve({ ...settings, describe: (mistake) => formatMistake(mistake, PLAIN), log: say });
    });
}
