// Types a note from its first character to its last, and asks everything at each. No text may make a handler fail.
import { expect, test } from "vitest";
import { check } from "../../../src/servers/lsp/check.ts";
import { rangeOf } from "../../../src/servers/lsp/positions.ts";
import { answerRequest } from "../../../src/servers/lsp/requests.ts";
import { Session } from "../../../src/servers/lsp/session.ts";
import { projectOf } from "../../project.ts";
import { SHOP } from "./editor.ts";

const TYPED = `  - &a slice: "(*orders.Service).Place$1"
    focus: [total, 's.store']
    build: { goos: js }
    explain:
      total: |
        😀 [[Sum|x]] [[note:#a]]
  - { trace: "GET /orders/{id}", in: ./... }
  - *a
  - constructor: ? b
`;
const [BEFORE, AFTER] = ["sections:\n", "\n  - type: Ordr\n"];

test.each(["\n", "\r\n"])("with lines that end in %j", async (lineEnd) => {
  const project = projectOf(SHOP);
  const [session, path] = [await Session.open(project.root), project.path("notes/new.yml")];
  const never = { aborted: false };
  for (let length = 0; length <= [...TYPED].length; length++) {
    const typed = BEFORE + [...TYPED].slice(0, length).join("");
    await session.setText({ path, text: (typed + AFTER).replaceAll("\n", lineEnd), version: length });
    const { file } = session.open.get(path);
    const range = rangeOf(file, { start: typed.length, end: typed.length });
    const ask = (name, params) => answerRequest(session, { name, path, params }, never);
    // The protocol demands an edit on one line, around the cursor.
    for (const { textEdit } of (await ask("completion", range.start))?.items.slice(0, 1) ?? []) {
      const { start, end } = textEdit.range;
      expect([start.line, end.line], typed).toEqual([range.start.line, range.start.line]);
      expect(start.character <= range.start.character && range.start.character <= end.character, typed).toBe(true);
    }
    await ask("hover", range.start);
    await ask("definition", range.start);
    await ask("actions", { range, context: { diagnostics: [] }, mayCreate: true });
    const messages = check(session.workspace, await session.read(file), "quick", never).map(({ message }) => message);
    // A dash at another margin, or none, makes it unclear where the next section starts.
    if (length > 3) expect.soft(messages, typed).toContain('no type is named "Ordr"');
  }
});
