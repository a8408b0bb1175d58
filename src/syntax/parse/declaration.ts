// Parses one declaration, in all of Go's syntax through 1.27. Like go/parser, it accepts some code that the
// compiler would refuse later, such as a value that is computed and not used.
import type { FuncDecl, Tree } from "../tree.ts";
import { causeAt } from "./cause.ts";
import { parameters, typeParameters } from "./fields.ts";
import { excessIn } from "./limits.ts";
import { Parser } from "./parser.ts";
import { type SpecKeyword, spec } from "./specs.ts";
import { block, statements } from "./statements.ts";
import { signature } from "./types.ts";

/** Parses `text` from offset `code`; what stands before is the doc comment. A spec of a group lacks its keyword. */
export function parseDeclaration(text: string, code: number, keyword: "func" | SpecKeyword): Tree {
  const excess = excessIn(text);
  if (excess) return refused(text, excess.at, excess.fault);
  const parser = new Parser(text);
  if (code > 0) parser.comments.push({ start: 0, end: text.slice(0, code).trimEnd().length });
  parser.jump(code, ";");
  const root = keyword === "func" ? funcDecl(parser) : afterKeyword(parser, keyword);
  parser.take(";");
  if (!parser.is("end")) parser.fail();
  if (root.kind === "FuncDecl") readSurplus(parser, root);
  parser.finish();
  const { comments, error, expected } = parser;
  if (error === null) return { root, comments, error };
  const at = Math.max(0, Math.min(error, text.length - 1));
  return parser.excess
    ? refused(text, at, parser.excess)
    : { root, comments, error: at, cause: causeAt(text, error, expected) };
}

function refused(text: string, error: number, excess: string): Tree {
  return { root: { kind: "Bad", start: 0, end: text.length }, comments: [], error, excess };
}

function afterKeyword(parser: Parser, keyword: SpecKeyword): Tree["root"] {
  parser.take(keyword);
  return spec(parser, keyword);
}

function funcDecl(parser: Parser): FuncDecl {
  const { start } = parser;
  parser.expect("func");
  const receiver = parser.is("(") ? (parameters(parser)[0] ?? null) : null;
  const name = parser.ident();
  const typeParams = parser.take("[") ? typeParameters(parser) : [];
  const type = signature(parser, parser.passed);
  const body = parser.is("{") ? block(parser) : null;
  return { kind: "FuncDecl", receiver, name, typeParams, type, body, start, end: parser.passed };
}

/**
 * Code cut off by an error in the signature or by a surplus brace is added to the body, so that its calls are found.
 */
function readSurplus(parser: Parser, root: FuncDecl): void {
  while (!parser.is("end")) {
    root.body ??= { kind: "Block", body: [], start: parser.start, end: parser.start };
    for (const statement of statements(parser, false)) root.body.body.push(statement);
    parser.next();
    root.end = root.body.end = parser.text.length;
  }
}
