// Starts `yeahwoogo lsp`. The server is not bundled, so the editor runs the same version as the project's checks.
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const [command, ...args] = workspace.getConfiguration("yeahwoogo").get("command");
  // On Windows, npm installs a command as a batch file, which only a shell can start.
  const shell = process.platform === "win32" && !/\.exe$/i.test(command);
  const quoted = (word) => (shell && word.includes(" ") ? `"${word}"` : word);
  const server = { command: quoted(command), args: [...args, "lsp"].map(quoted), options: { shell } };
  const documentSelector = [{ scheme: "file", pattern: "**/*.{go,yml,yaml,md,mdx,markdown}" }];
  client = new LanguageClient("yeahwoogo", "yeahwoogo", server, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
