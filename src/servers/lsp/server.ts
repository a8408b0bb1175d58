// Speaks the Language Server Protocol. This thread analyses nothing, so it is always free to hear of an edit or a
// cancellation. It serves `file:` addresses only.
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  type CancellationToken,
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  ErrorCodes,
  Location,
  MessageType,
  Position,
  Range,
  ResponseError,
  type ServerCapabilities,
  ShowMessageNotification,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver";
import { ADD_TO_NOTE, SHOW_SECTION } from "./commands.ts";
import { Document } from "./document.ts";
import type { LaneEvent } from "./lane.ts";
import { Project, projectFolderOf } from "./projects.ts";

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: [".", "[", " ", "/", ":", "#", "$"] },
  hoverProvider: true,
  definitionProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, ADD_TO_NOTE] },
  codeLensProvider: {},
  executeCommandProvider: { commands: [SHOW_SECTION] },
};

function pathOf(uri: string | null | undefined): string | null {
  try {
    return uri ? fileURLToPath(uri) : null;
  } catch {
    return null;
  }
}

function checked<T>(value: T, isRight: (value: T) => boolean, what: string): T {
  if (!isRight(value)) throw new ResponseError(ErrorCodes.InvalidParams, `the request needs ${what}`);
  return value;
}

export function serve(connection: Connection, version: string): void {
  const documents = new TextDocuments(Document);
  const projects = new Map<string, Project>();
  /** The open files that belong to a project, by their address. */
  const open = new Map<string, { path: string; project: Project }>();
  let folders: string[] = [];
  let client: ClientCapabilities = {};

  function heard(event: LaneEvent): void {
    if (event.kind === "warning") {
      const message = `yeahwoogo: ${event.message}`;
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    } else if (event.kind === "lenses" && client.workspace?.codeLens?.refreshSupport)
      connection.sendRequest("workspace/codeLens/refresh").catch(() => {});
    else if (event.kind === "diagnostics") {
      const { path, version, diagnostics } = event;
      // Editors differ in how they escape an address, and some compare them as text.
      const uri = [...open].find(([, each]) => each.path === path)?.[0] ?? pathToFileURL(path).href;
      void connection.sendDiagnostics({ uri, version, diagnostics });
    }
  }

  function fileAt(uri: string) {
    const path = open.has(uri) ? null : pathOf(uri);
    const folder = path && projectFolderOf(path, folders);
    if (path && folder) {
      const project = projects.get(folder) ?? new Project(folder, heard);
      projects.set(folder, project);
      open.set(uri, { path, project });
    }
    return open.get(uri);
  }

  /** Answers with null for a file that is not open, or in no project. */
  function about<P extends { textDocument: { uri: string } }, R>(
    answer: (project: Project, path: string, params: P, token: CancellationToken) => R | null,
  ) {
    return (params: P, token: CancellationToken): R | null => {
      const uri = checked(params?.textDocument?.uri, (given) => typeof given === "string", "a text document");
      const file = open.get(uri);
      return file ? answer(file.project, file.path, params, token) : null;
    };
  }

  const at = ({ position }: { position: Position }): Position => checked(position, Position.is, "a position");

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    folders = (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri]).flatMap((uri) => pathOf(uri) ?? []);
    client = capabilities ?? {};
    const workspace = { workspaceFolders: { supported: true, changeNotifications: true } };
    return { capabilities: { ...CAPABILITIES, workspace }, serverInfo: { name: "yeahwoogo", version } };
  });
  connection.onInitialized(() => {
    connection.onNotification("workspace/didChangeWorkspaceFolders", ({ event }) => {
      const paths = (list: { uri: string }[]): string[] => list.flatMap(({ uri }) => pathOf(uri) ?? []);
      folders = [...folders.filter((folder) => !paths(event.removed).includes(folder)), ...paths(event.added)];
    });
  });
  documents.onDidChangeContent(({ document }) => {
    const file = fileAt(document.uri);
    file?.project.setText(file.path, document.getText(), document.version);
  });
  documents.onDidSave(({ document }) => {
    const file = open.get(document.uri);
    file?.project.saved(file.path);
  });
  documents.onDidClose(({ document }) => {
    const file = open.get(document.uri);
    open.delete(document.uri);
    file?.project.setText(file.path, null, 0);
  });
  // Go files are gopls' for these two.
  connection.onCompletion(
    about(({ typing }, path, params, token) => {
      if (path.endsWith(".go")) return null;
      typing.cancel("completion");
      return typing.ask("completion", path, at(params), token);
    }),
  );
  connection.onDefinition(
    about(({ typing }, path, params, token) =>
      path.endsWith(".go") ? null : typing.ask("definition", path, at(params), token),
    ),
  );
  connection.onHover(about(({ checking }, path, params, token) => checking.ask("hover", path, at(params), token)));
  connection.onCodeLens(
    about(({ checking }, path, _, token) => (path.endsWith(".go") ? checking.ask("lenses", path, null, token) : null)),
  );
  connection.onCodeAction(
    about(({ actions }, path, { range, context }, token) => {
      const mayCreate = client.workspace?.workspaceEdit?.resourceOperations?.includes("create") ?? false;
      const params = { range: checked(range, Range.is, "a range"), context: context ?? { diagnostics: [] }, mayCreate };
      return actions.at(path, params, token);
    }),
  );
  connection.onExecuteCommand(async ({ command, arguments: [place] = [] }) => {
    checked(command, (name) => name === SHOW_SECTION, `the command ${SHOW_SECTION}`);
    const { uri, range }: Location = checked(place, Location.is, "a location");
    await connection.window.showDocument({ uri, selection: range, takeFocus: true });
    return null;
  });
  documents.listen(connection);
  connection.listen();
}
