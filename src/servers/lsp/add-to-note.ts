// The actions that add the declaration at the cursor to a note: a function as a slice, focused on the name under the
// cursor. They edit the editor's buffer, so the user sees the new section and can undo it.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { CodeAction, Position } from "vscode-languageserver";
import { isImport, readCode } from "../../analysis/slice/code.ts";
import { focusHits } from "../../analysis/slice/names.ts";
import { printYaml, withSection } from "../../notes/append.ts";
import { editsBetween } from "../../notes/edits.ts";
import { parseYaml } from "../../notes/yaml.ts";
import type { Declaration } from "../../program/declaration.ts";
import { slashed } from "../../program/layout.ts";
import type { Program } from "../../program/program.ts";
import { typeIn } from "../../resolve/declared.ts";
import { funcOf } from "../../resolve/functions.ts";
import { qualifiedName } from "../../resolve/names.ts";
import type { Func } from "../../resolve/symbols.ts";
import { qualifiedValueName, valuesIn } from "../../resolve/value-names.ts";
import type { Ident, Node } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import type { SectionFile } from "../../workspace/sections.ts";
import { ADD_TO_NOTE } from "./commands.ts";
import { declarationsIn } from "./go-file.ts";
import { allShowings } from "./lenses.ts";
import { offsetAt, rangeOnLine, textEditOf, uriOf } from "./positions.ts";
import type { Asked } from "./requests.ts";

/** An open note comes first, so opening a note puts it on the list. */
const MAX_NOTES = 6;

/** The path at the offset, up to the name that the offset is in: `s.db` with the cursor on the `db` of `s.db.Exec`. */
function focusAt(func: Func, offset: number): string | null {
  const code = readCode(func);
  const holds = ({ start, end }: Node): boolean => start <= offset && offset <= end;
  for (const path of code?.paths ?? []) {
    if (!code || path.receiver || !holds(path.named)) continue;
    const idents: Ident[] = [];
    walk(path.named, (node) => void (node.kind === "Ident" && idents.push(node)));
    const name = idents.find(holds);
    const isOwn = name === path.head || !code.paths.some(({ head }) => head === name);
    const at = name && isOwn ? path.names.indexOf(name.name, name === path.head ? 0 : 1) : -1;
    const length = at === 0 && path.rooted && isImport(code, path.head) ? 2 : at + 1;
    const focus = path.names.slice(0, length).join(".");
    if (focus !== "" && focus !== "_" && focusHits(code, focus, "prefix").length > 0) return focus;
  }
  return null;
}

function sectionFor(program: Program, declaration: Declaration, offset: number) {
  if (declaration.keyword === "func") {
    const func = funcOf(declaration);
    const [slice, focus] = [qualifiedName(program, func), focusAt(func, offset)];
    return focus
      ? { what: `${focus} in ${slice}`, section: { slice, focus: [focus] } }
      : { what: slice, section: { slice } };
  }
  const [type, [value]] = [typeIn(declaration), valuesIn(declaration)];
  const what = type ? qualifiedName(program, type) : value && qualifiedValueName(program, value);
  return what ? { what, section: { [type ? "type" : "value"]: what } } : null;
}

/** The open notes, the last edited first, then those that show the most of this package, then the others. */
async function likelyNotes({ session, cancellation }: Asked, declaration: Declaration): Promise<SectionFile[]> {
  const open = [...session.open.keys()];
  const near = (await allShowings(session, cancellation)).filter(({ ids }) =>
    ids.some((id) => id.replace(/^\(\*?/, "").startsWith(`${declaration.package.path}.`)),
  );
  const countIn = (note: SectionFile): number => near.filter((showing) => showing.note === note).length;
  return (await session.sectionFiles())
    .filter(({ kind }) => kind === "note")
    .sort((a, b) => open.indexOf(b.file.path) - open.indexOf(a.file.path) || countIn(b) - countIn(a))
    .slice(0, MAX_NOTES);
}

export async function addToNoteActions(asked: Asked, position: Position, mayCreate: boolean): Promise<CodeAction[]> {
  const { session, path, cancellation } = asked;
  const { program, config } = session.workspace;
  const file = session.isConfigured ? session.open.get(path)?.file : undefined;
  if (!file) return [];
  const byte = Buffer.byteLength(file.text.slice(0, offsetAt(file, position)));
  const declaration = declarationsIn(program, path).find(
    ({ firstByte, endByte }) => firstByte <= byte && byte <= endByte,
  );
  if (!declaration) return [];
  const offset = Buffer.from(declaration.text).toString("utf8", 0, byte - declaration.firstByte).length;
  const added = program.cancellable(cancellation, () => sectionFor(program, declaration, offset));
  if (!added) return [];
  const actions = (await likelyNotes(asked, declaration)).flatMap(({ file: note }): CodeAction[] => {
    const text = parseYaml(note, []).sound ? withSection(note.text, added.section) : null;
    if (text === null) return [];
    const edits = editsBetween(note.text, text).map((edit) => textEditOf(note, edit, session.rawText(note.path)));
    const title = `Add ${added.what} to ${slashed(config.folder, note.path)}`;
    return [{ title, kind: ADD_TO_NOTE, edit: { changes: { [uriOf(note.path)]: edits } } }];
  });
  const stems = [declaration.package.name, `${declaration.package.name}-${declaration.name.toLowerCase()}`];
  const isTaken = (each: string): boolean => existsSync(each) || session.open.has(each);
  const stem = stems
    .map((each) => join(config.notes, each))
    .find((each) => ![".yml", ".yaml"].some((end) => isTaken(each + end)));
  if (!mayCreate || !stem) return actions;
  const uri = uriOf(`${stem}.yml`);
  const edits = [{ range: rangeOnLine(0), newText: printYaml({ sections: [added.section] }) }];
  return [
    ...actions,
    {
      title: `Add ${added.what} to a new note, ${slashed(config.folder, `${stem}.yml`)}`,
      kind: ADD_TO_NOTE,
      edit: {
        documentChanges: [
          { kind: "create", uri },
          { textDocument: { uri, version: null }, edits },
        ],
      },
    },
  ];
}
