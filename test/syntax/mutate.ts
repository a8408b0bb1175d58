// Seeded changes to Go text, and our reading of a text in the form in which go/parser's is reported.
import fc from "fast-check";
import { SourceFile } from "../../src/program/source-file.ts";
import { walk } from "../../src/syntax/walk.ts";

const TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|`[^`]*`|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|[\p{L}\p{N}_.]+|\s+|[-+*&|^<>=!:%]+|./gu;
const PIECES = [
  ..."{}()[]\"'`;,.*\n\\é\0",
  ...["/*", "*/", "//", "func", "\nfunc ", "\ntype ", "\nvar (", "\nconst ", "struct", "else", "case ", "new("],
];
const BLANKS = ["\n", "  ", " /* } */ ", " // {\n", " /* `\nfunc f() {\n*/ ", "\n\n"];

/** Each takes a token and a random number. The first kind mostly breaks the code, and the second often does not. */
const BREAKING = [() => "", (token) => token + token, (token, n) => PIECES[n % PIECES.length] + token];
const RESPACING = [
  (token, n) => token + BLANKS[n % BLANKS.length],
  (token) => (token.trim() ? token : token.includes("\n") ? "; " : ""),
];

export function mutants(text, { seed, count }) {
  const tokens = text.match(TOKEN) ?? [];
  const change = (kinds) => fc.noBias(fc.tuple(fc.nat(tokens.length - 1), fc.constantFrom(...kinds), fc.nat()));
  const changes = (kinds) => fc.array(change(kinds), { minLength: 1, maxLength: 4 });
  const plans = fc.sample(fc.tuple(fc.oneof(changes(BREAKING), changes(RESPACING)), fc.boolean()), {
    seed,
    numRuns: count,
  });
  return plans.map(([plan, flushLeft]) => {
    const changed = tokens.map((token) => (flushLeft && !token.trim() ? token.replace(/\n[ \t]+/g, "\n") : token));
    for (const [at, apply, n] of plan) changed[at] = apply(changed[at], n);
    return changed.join("");
  });
}

/** Outlines and parses a text, whatever its build constraints. */
export function declarationsOf(text) {
  const program = { sources: { read: () => Buffer.from(text) }, setWarning() {} };
  return new SourceFile({ program, relative: "" }, "p.go", "/p.go").declarations();
}

export function summaryOf(declaration) {
  const { root, error } = declaration.tree();
  const counts = { Ident: 0, Call: 0, Block: 0 };
  walk(root, (node) => {
    if (node.kind in counts) counts[node.kind]++;
  });
  return {
    keyword: declaration.keyword,
    names: declaration.names.join(","),
    line: declaration.position(root.start).line,
    endLine: declaration.position(declaration.text.length - 1).line,
    idents: counts.Ident,
    calls: counts.Call,
    blocks: counts.Block,
    ...(error === null ? {} : { error: declaration.text.slice(error, error + 40) }),
  };
}
