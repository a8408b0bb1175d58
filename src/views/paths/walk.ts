// The walk along one path: each function on it, reduced to the call of the next, with the conditions and loops around
// that call. An early return before the call is dropped like any other statement.
import { sliceGroups } from "../../analysis/fingerprint/slices.ts";
import { type Link, siteOfLink } from "../../analysis/paths/link.ts";
import { grpcCallAt } from "../../analysis/rpc/grpc-link.ts";
import { readCode } from "../../analysis/slice/code.ts";
import { cut } from "../../analysis/slice/cut.ts";
import { identsOf } from "../../analysis/slice/paths.ts";
import { type Func, outermost } from "../../resolve/symbols.ts";
import { copied, outdented, type Piece, textOf, without } from "../../syntax/pieces.ts";
import { quoteOf } from "../quote.ts";
import type { ViewContext } from "../view.ts";
import { marksOf, type Named, namedOf, stepOf } from "./steps.ts";

export interface WalkStep extends Named {
  code: string;
  /** Empty for external code, like its `line`. */
  keptLines: number[];
  /** The function that the code leads to: that of the next step, or after the last step the one that is sought. */
  next: Named;
  /** What sets the way there apart from a plain call, such as "interface" or "gRPC /shop.Orders/Place". */
  label: string | null;
}

/** The links that start in one function, or in the literals inside it. */
interface Stretch {
  func: Func;
  links: Link[];
  last: Link;
}

function encloses(outer: Func, { literal }: Func): boolean {
  return !!literal && (literal.parent === outer || encloses(outer, literal.parent));
}

function stretchesOf(links: readonly Link[], skipClosures: boolean): Stretch[] {
  const stretches: Stretch[] = [];
  for (const link of links) {
    const open = stretches.at(-1);
    if (open && encloses(open.func, link.caller) && readCode(open.func)) {
      open.links.push(link);
      open.last = link;
    } else {
      const outer = skipClosures && readCode(outermost(link.caller)) ? outermost(link.caller) : link.caller;
      stretches.push({ func: outer, links: [link], last: link });
    }
  }
  return stretches;
}

/** Of a doc comment the first paragraph stays, and a literal loses the indentation of its place. */
function tidied(pieces: readonly Piece[]): Piece[] {
  const code = textOf(pieces);
  const indent = code.includes("`") ? "" : (/^\t*/.exec(code)?.[0] ?? "");
  return outdented(without(pieces, /^(?:\/\/.+\n)+(\/\/\n(?:\/\/.*\n)*)/), indent);
}

/** `later` are the links after the stretch. A literal that is handed on keeps the call for which the path comes back. */
function codeOf(
  { func, links, last }: Stretch,
  later: readonly Link[],
  { restsOn, quote }: ViewContext,
): { code: string; lines: number[] } {
  const code = readCode(func);
  const { declaration } = last.checker;
  if (!code) {
    // A package variable's initialiser has no statements, and a function with a syntax error has no sure ones.
    const { line } = siteOfLink(last);
    const source = declaration.file.text.split("\n")[line - 1]?.trim() ?? "";
    quote?.({ ...quoteOf(declaration, [copied(source)], [], source), line });
    return { code: source, lines: [line] };
  }
  const marked = [...links, ...later.filter(({ caller }) => encloses(func, caller))].flatMap(({ offset, value }) =>
    value ? [offset, value.start] : offset,
  );
  const slice = cut(code, { marked, show: [], comments: true, marks: true });
  restsOn?.(sliceGroups(code, { marked, show: [] }));
  const firstLine = declaration.position(0).line;
  const pieces = tidied(slice.pieces);
  const leading = last.value ?? last.call?.fun;
  quote?.(quoteOf(code.checker.declaration, pieces, leading ? identsOf(leading).slice(-1) : []));
  return { code: textOf(pieces), lines: slice.lines.map((line) => firstLine + line) };
}

function labelOf(link: Link): string | null {
  const { kind, checker, call } = link;
  const remote = kind === "grpc" && call ? grpcCallAt(checker.declaration.package.program, { checker, call }) : null;
  const marks = marksOf(stepOf(link)).map((mark) => (remote && mark === "gRPC" ? `gRPC ${remote.path}` : mark));
  return marks.join(", ") || null;
}

export function walkAlong(context: ViewContext, links: readonly Link[], skipClosures: boolean): WalkStep[] {
  return stretchesOf(links, skipClosures).map((stretch, index, all) => {
    const named = namedOf(stretch.func);
    const { code, lines } = codeOf(stretch, links.slice(links.indexOf(stretch.last) + 1), context);
    const next = namedOf(all[index + 1]?.func ?? stretch.last.callee);
    return { ...named, code, keptLines: named.file === null ? [] : lines, next, label: labelOf(stretch.last) };
  });
}
