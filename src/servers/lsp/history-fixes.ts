// The quick fixes that `docs --fix` would make, or would list. They search git's history, which takes seconds and has no
// checkpoints, so they have a thread of their own that is ended to cancel them.
import type { CodeAction, Range } from "vscode-languageserver";
import { MistakeError, type TextFile } from "../../notes/mistake.ts";
import { actionOf, renaming } from "./fixes.ts";
import { blanked, piecesOf } from "./half-written.ts";
import { rangeOf } from "./positions.ts";
import type { Asked } from "./requests.ts";

const MAX_CANDIDATES = 6;

/** Without the other sections, which would all be run. They stay where they may share the wrong name. */
function narrowed(file: TextFile, { start, end }: Range): TextFile {
  const pieces = piecesOf(file.text).map((piece) => {
    const lines = rangeOf(file, { start: piece.start, end: piece.end - 1 });
    const isAsked = lines.start.line <= end.line && start.line <= lines.end.line;
    return { ...piece, isAsked, text: file.text.slice(piece.start, piece.end) };
  });
  if (/[\s[,]&\S/.test(file.text) || !pieces.some(({ isItem, isAsked }) => isItem && isAsked)) return file;
  const texts = pieces.map(({ text, isItem, isAsked }) => (isItem && !isAsked ? blanked(text) : text));
  return { path: file.path, text: texts.join("") };
}

export async function historyFixes({ session, path }: Asked, range: Range): Promise<CodeAction[]> {
  const open = session.open.get(path);
  if (open?.kind !== "note" && open?.kind !== "blocks") return [];
  const [{ History }, { Mender }] = await Promise.all([
    import("../../tools/review/history.ts"),
    import("../../tools/review/mend.ts"),
  ]);
  const history = new History(session.workspace.config);
  if (history.absent.length > 0) return [];
  const { file } = open;
  const mends = await new Mender(session.workspace.program, history)
    .mendsFor(open.kind === "note" ? narrowed(file, range) : file, ({ spot }) => {
      const { line } = rangeOf(file, spot).start;
      return range.start.line <= line && line <= range.end.line;
    })
    .catch((error) => {
      // Trouble with git must not hide the other fixes.
      if (!(error instanceof MistakeError)) throw error;
      return [];
    });
  return mends.flatMap(({ spot, sure, candidates }) =>
    (sure === null ? candidates.slice(0, MAX_CANDIDATES) : [sure]).map((name) =>
      actionOf(open, {
        title: sure === null ? `Change to "${name}"` : `Follow the rename to "${name}"`,
        edit: renaming(file, spot.start, spot.end, name),
        isPreferred: sure !== null,
      }),
    ),
  );
}
