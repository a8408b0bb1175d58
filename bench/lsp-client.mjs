// An editor's side of the Language Server Protocol, for our server and for gopls alike.
import { spawn } from "node:child_process";
import { EventEmitter, on, once } from "node:events";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";

const PATIENCE_MS = 600_000;

export const uriOf = (path) => pathToFileURL(path).href;

export function positionAfter(text, before) {
  const lines = text.slice(0, text.indexOf(before) + before.length).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

/** Calls `work` with a client of a server that runs in `cwd`. Only a server with the probe answers `memory()`. */
export async function withServer([program, ...args], { cwd, env, hasProbe = false }, work) {
  const child = spawn(program, args, { cwd, env, stdio: ["pipe", "pipe", "inherit", ...(hasProbe ? ["ipc"] : [])] });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const closed = once(child, "close").then(() => connection.dispose());
  const events = new EventEmitter();
  const versions = new Map();
  const patience = () => ({ signal: AbortSignal.timeout(PATIENCE_MS) });
  connection.onNotification("textDocument/publishDiagnostics", (params) => void events.emit(params.uri, params));
  connection.onRequest(() => null);
  connection.listen();
  const client = {
    request: (method, params) => connection.sendRequest(method, params),
    ask: (method, path, position) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(path) }, position }),
    /** Opens the file, or replaces its text. */
    type(path, text) {
      const version = (versions.get(path) ?? 0) + 1;
      versions.set(path, version);
      const textDocument = { uri: uriOf(path), version, languageId: path.endsWith(".go") ? "go" : "yaml", text };
      if (version === 1) void connection.sendNotification("textDocument/didOpen", { textDocument });
      else void connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    },
    /** The first diagnostics of the text that was just typed. */
    async diagnostics(path) {
      for await (const [{ version, diagnostics }] of on(events, uriOf(path), patience()))
        if (version === versions.get(path)) return diagnostics;
    },
    async memory() {
      child.send("memory");
      return (await once(child, "message", patience()))[0];
    },
  };
  try {
    await connection.sendRequest("initialize", { processId: process.pid, rootUri: uriOf(cwd), capabilities: {} });
    await connection.sendNotification("initialized", {});
    return await work(client);
  } finally {
    child.kill();
    await closed;
  }
}
