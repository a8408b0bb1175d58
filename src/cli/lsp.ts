// `yeahwoogo lsp`: the language server. Help defines every command, so the server is loaded only by the action.
import { type Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };

export function defineLsp(command: Command): void {
  command
    .description("serve an editor over the Language Server Protocol, on stdin and stdout")
    // Clients add these by themselves. The library reads the second from the command line.
    .addOption(new Option("--stdio").hideHelp())
    .addOption(new Option("--clientProcessId <pid>").hideHelp())
    .action(async () => {
      const [{ serve }, { connectOverStdio }] = await Promise.all([
        import("../servers/lsp/server.ts"),
        import("../servers/lsp/stdio.ts"),
      ]);
      serve(connectOverStdio(), manifest.version);
    });
}
