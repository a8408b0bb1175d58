// `yeahwoogo lsp`: the language server. Help defines every command, so the server is loaded only by the action.
import { type Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { examplesHelp } from "./view-command.ts";

/** The server runs all day, and each key leaves garbage. */
const HEAP_GROWTH_PERCENT = 30;

export function defineLsp(command: Command): void {
  command
    .description("serve an editor over the Language Server Protocol, on stdin and stdout")
    // Clients add these by themselves. The library reads the second from the command line.
    .addOption(new Option("--stdio").hideHelp())
    .addOption(new Option("--clientProcessId <pid>").hideHelp())
    .addHelpText("after", examplesHelp(["lsp"]))
    .action(async () => {
      const [{ serve }, { connectOverStdio }, { limitHeapGrowth }] = await Promise.all([
        import("../servers/lsp/server.ts"),
        import("../servers/lsp/stdio.ts"),
        import("../workspace/heap.ts"),
      ]);
      limitHeapGrowth(HEAP_GROWTH_PERCENT);
      serve(connectOverStdio(), manifest.version);
    });
}
