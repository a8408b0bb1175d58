// A small editor that drives the built server. In the text that it is given, "‸" is the cursor.
import { spawn } from "node:child_process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { command, projectOf } from "../../project.ts";

export const SHOP = {
  "go.mod": "module example.com/shop\n\ngo 1.22\n",
  "orders/orders.go": `package orders

// Status says how far an order is.
type Status int

const (
	StatusNew Status = iota
	StatusPaid
)

type Order struct {
	ID    string
	Lines []int
}

type Store interface {
	Insert(order Order) error
}

type Service struct{ store Store }

// Place takes an order.
func (s *Service) Place(order Order) error {
	/* é😀 */ total := Sum(order.Lines)
	if total > 100 {
		return nil
	}
	return s.store.Insert(order)
}

func Sum(lines []int) (sum int) {
	for _, line := range lines {
		sum += line
	}
	return sum
}
`,
  "main.go": `package main

import "net/http"

func main() {
	mux := http.NewServeMux()
	mux.HandleFunc("POST /orders", place)
	mux.HandleFunc("GET /orders/{id}", show)
	http.ListenAndServe(":8080", mux)
}

func place(w http.ResponseWriter, r *http.Request) {}
func show(w http.ResponseWriter, r *http.Request)  {}
`,
  ".yeahwoogo.yml": "dependencies: ignore\nembed: [README.md]\n",
  "README.md": "# Shop\n",
  "notes/checkout.yml":
    "title: Checkout\nsections:\n  - slice: orders.Service.Place\n    comment: Prices are summed.\n    focus: [total]\n",
};

const PATIENCE = { timeout: 40_000, interval: 10 };

export async function editorOn(files = SHOP, project = projectOf(files)) {
  const child = spawn(process.execPath, [command(), "lsp"], { cwd: project.root });
  onTestFinished(() => void child.kill("SIGKILL"));
  const connection = createMessageConnection(child.stdout, child.stdin);
  const uriOf = (name) => pathToFileURL(project.path(name)).href;
  const nameOf = (uri) => fileURLToPath(uri).slice(project.root.length + 1);
  const [documents, published, said] = [new Map(), new Map(), []];
  let cursor = null;
  connection.onNotification("textDocument/publishDiagnostics", (params) => void published.set(params.uri, params));
  connection.onNotification("window/showMessage", ({ message }) => void said.push(message));
  connection.onRequest("window/showDocument", (params) => {
    said.push(params);
    return { success: true };
  });
  connection.listen();
  const capabilities = { workspace: { workspaceEdit: { resourceOperations: ["create"] } } };
  await connection.sendRequest("initialize", { processId: null, rootUri: uriOf(""), capabilities });
  await connection.sendNotification("initialized", {});
  const documentAt = (uri) => documents.get(uri) ?? TextDocument.create(uri, "", 0, project.read(nameOf(uri)));
  /** `file:line:text`, where the text is what the range covers. */
  const placeOf = ({ uri, range }) => `${nameOf(uri)}:${range.start.line + 1}:${documentAt(uri).getText(range)}`;

  const editor = {
    project,
    child,
    connection,
    said,
    uriOf,
    placeOf,
    /** Opens the file, or replaces its text. */
    type(name, marked = project.read(name)) {
      const [uri, text] = [uriOf(name), marked.replace("‸", "")];
      const version = (documents.get(uri)?.version ?? 0) + 1;
      documents.set(uri, TextDocument.create(uri, "", version, text));
      cursor = { textDocument: { uri }, position: documents.get(uri).positionAt(Math.max(0, marked.indexOf("‸"))) };
      const textDocument = { uri, version, languageId: "", text };
      if (version === 1) void connection.sendNotification("textDocument/didOpen", { textDocument });
      else void connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
      return editor;
    },
    close(name) {
      documents.delete(uriOf(name));
      return connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(name) } });
    },
    ask: (method, more = {}) => connection.sendRequest(`textDocument/${method}`, { ...cursor, ...more }),
    /** To be followed by an assertion, which is tried until it holds. Each is `line:text: message`. */
    diagnostics: (name) =>
      expect.poll(() => {
        const uri = uriOf(name);
        const { version, diagnostics } = published.get(uri) ?? {};
        if (!diagnostics || version !== documents.get(uri)?.version) return undefined;
        return diagnostics.map(({ range, message }) => `${placeOf({ uri, range }).slice(name.length + 1)}: ${message}`);
      }, PATIENCE),
    labels: async () => ((await editor.ask("completion"))?.items ?? []).map(({ label }) => label),
    /** The text after taking that item. */
    async completed(label) {
      const item = (await editor.ask("completion")).items.find((each) => each.label === label);
      return TextDocument.applyEdits(documentAt(cursor.textDocument.uri), [item.textEdit]);
    },
    definitions: async () => ((await editor.ask("definition")) ?? []).map(placeOf),
    hover: async () => (await editor.ask("hover"))?.contents.value,
    /** By title, the text of the file that each would edit. */
    async actions(context = { diagnostics: [] }) {
      const range = { start: cursor.position, end: cursor.position };
      const textAfter = ({ changes, documentChanges }) => {
        if (documentChanges) return documentChanges[1].edits[0].newText;
        const [[uri, edits]] = Object.entries(changes);
        return TextDocument.applyEdits(documentAt(uri), edits);
      };
      const actions = (await editor.ask("codeAction", { range, context })) ?? [];
      return Object.fromEntries(actions.map(({ title, edit }) => [title, textAfter(edit)]));
    },
  };
  return editor;
}
