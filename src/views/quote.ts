// A block of code that a view shows, with its positions in the source. Quotes travel beside the view's data, so the
// JSON holds none of this. HTML pages use them to link names, mark the focus and open a `// …`.
import type { Declaration } from "../program/declaration.ts";
import type { Piece } from "../syntax/pieces.ts";
import type { Span } from "../syntax/tree.ts";

export type QuotedFile =
  /** A Go file of the project. `file` is relative to the root. */
  | { kind: "own"; file: string }
  | { kind: "external"; importPath: string; name: string }
  /** The file of a `file` section. `name` is as the note spells it. */
  | { kind: "shown"; file: string; name: string };

export interface Quote {
  /** Their text is the code in the view's data. */
  pieces: Piece[];
  /** The stretch of the file in which all positions count. */
  source: string;
  origin: QuotedFile;
  /** The line on which `source` begins. */
  line: number;
  /** The names that the section is about. */
  focus: Span[];
}

/** `source` is for code that runs on past the declaration. */
export function quoteOf(declaration: Declaration, pieces: Piece[], focus: Span[], source = declaration.text): Quote {
  const { file, line } = declaration.position(0);
  const origin: QuotedFile =
    file === null
      ? { kind: "external", importPath: declaration.package.path, name: declaration.file.name }
      : { kind: "own", file };
  return { pieces, source, origin, line, focus: focus.map(({ start, end }) => ({ start, end })) };
}
