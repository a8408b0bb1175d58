// What a reader learns of a name by pointing at it: its signature, its doc sentence and where it is declared.

import { exactText } from "../analysis/types/value-text.ts";
import { commentBeside } from "../analysis/types/values.ts";
import type { Declaration } from "../program/declaration.ts";
import type { Package } from "../program/package.ts";
import { checkerOf } from "../resolve/checker.ts";
import { docOf } from "../resolve/functions.ts";
import { linkablePlace } from "../resolve/link-names.ts";
import type { Const, Func, PackageName, Sym, TypeName, Var } from "../resolve/symbols.ts";
import { byPackageName, type Qualifier, signatureText, typeText, valueTypeText } from "../resolve/type-text.ts";
import { commentText, docSummary } from "../syntax/comments.ts";
import { isExported } from "../syntax/literals.ts";

export interface Card {
  signature: string;
  /** Backticks mark code. */
  doc: string;
  /** As sections list what they show. Null for what no section can show, such as a local variable. */
  id: string | null;
  /** In the project. */
  place: { file: string; line: number } | null;
  /** Null for a package, and for what has no source. */
  declaration: Declaration | null;
  /** For what is declared inside a function: where, in the declaration's text. */
  local: number | null;
  /** For a name from outside the project: its package, and its page on pkg.go.dev if it has one. */
  outside: { path: string; address: string | null } | null;
}

const LONGEST = { signature: 400, doc: 300 };
const BARE = { doc: "", id: null, place: null, declaration: null, local: null, outside: null };
const NO_SOURCE = "Its source was not available when this page was made.";

function shortened(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

function outsideIn(path: string, anchor: string | null): Card["outside"] {
  const page = `https://pkg.go.dev/${path.split("/").map(encodeURIComponent).join("/")}`;
  const address = path === "C" || anchor === null ? null : page + (anchor && `#${encodeURIComponent(anchor)}`);
  return { path, address };
}

/** Types are spelled as the code of `from` would spell them. */
function signatureOf(symbol: Var | Const | TypeName | Func, from: Package): string {
  const qualifier: Qualifier = (type) => (type.packagePath === from.path ? "" : byPackageName(type));
  const { name, declaration } = symbol;
  switch (symbol.kind) {
    case "var":
      return `${symbol.role === "field" ? "field" : "var"} ${name} ${valueTypeText(symbol.type(), qualifier)}`;
    case "const": {
      const [type, value] = [symbol.type(), symbol.exact()];
      const spelled = typeText(type, qualifier).replace(/^untyped .*/, "");
      return `const ${name}${spelled && ` ${spelled}`}${value === null ? "" : ` = ${exactText(value, type)}`}`;
    }
    case "type": {
      const type = symbol.type();
      if (type.kind === "parameter") return `type ${name} ${typeText(type.constraint(), qualifier)}`;
      if (symbol.alias) return `type ${name} = ${typeText(type, qualifier)}`;
      const params = symbol.typeParams.map((each) => `${each.name} ${typeText(each.constraint(), qualifier)}`);
      const shape = symbol.underlying();
      const body = shape.kind === "struct" || shape.kind === "interface" ? shape.kind : typeText(shape, qualifier);
      return `type ${name}${params.length > 0 ? `[${params.join(", ")}]` : ""} ${body}`;
    }
    case "func": {
      if (symbol.role !== "abstract" && declaration?.keyword === "func") return declaration.signatureText;
      const signature = symbol.signature();
      const receiver = symbol.receiver?.name ? `(${symbol.receiver.name}) ` : "";
      return `func ${receiver}${name}${signature ? signatureText(signature, qualifier) : ""}`;
    }
  }
}

function packageCard({ name, path, package: found }: PackageName): Card {
  const signature = `package ${found?.name ?? name} // import "${path}"`;
  const docs = found?.files().map(({ header }) => header.doc) ?? [];
  const doc = docSummary(commentText(docs.find((each) => /^\W*Package /.test(each)) ?? ""));
  const { file, line } = found ? linkablePlace(found) : { file: null, line: 0 };
  if (file === null) return { ...BARE, signature, doc, outside: outsideIn(path, "") };
  return { ...BARE, signature, doc, id: `${found?.path}.`, place: { file, line } };
}

/** Null for what is predeclared. */
function sourcelessCard(symbol: Var | Const | TypeName | Func): Card | null {
  const path = "packagePath" in symbol ? symbol.packagePath : "";
  if (path === "" || path === "unsafe") return null;
  const owner = symbol.kind === "func" ? symbol.receiver?.name : undefined;
  const anchor = owner ? `${owner}.${symbol.name}` : symbol.name;
  return { ...BARE, signature: anchor, doc: NO_SOURCE, outside: outsideIn(path, anchor) };
}

function isDeclaredAtTop({ name, at }: Var | Const | TypeName, declaration: Declaration): boolean {
  if (declaration.keyword === "func" || !declaration.names.includes(name)) return false;
  const declared = checkerOf(declaration).declared(name);
  return declared !== null && "at" in declared && declared.at.start === at.start;
}

function declaredCard(symbol: Var | Const | TypeName | Func, declaration: Declaration, from: Package): Card {
  const { name, at } = symbol;
  const { path, external } = declaration.package;
  const isMember = "role" in symbol && (symbol.role === "field" || symbol.role === "abstract");
  const isTop = !isMember && (symbol.kind === "func" || isDeclaredAtTop(symbol, declaration));
  const ofType = isMember && declaration.keyword === "type";
  const owner = symbol.kind === "func" ? symbol.receiver?.name : ofType ? declaration.name : undefined;
  const qualified = owner ? `${owner}.${name}` : name;
  const beside = isTop && symbol.kind !== "func" && declaration.codeStart === 0 ? commentBeside(declaration) : "";
  const { file, line } = external ? { file: null, line: 0 } : declaration.position(at.start);
  const isNamed = isTop || ofType;
  const isPublic = isNamed && qualified.split(".").every(isExported);
  return {
    signature: signatureOf(symbol, from),
    doc: isTop || isMember ? docSummary(commentText(beside.trim()) || docOf(symbol)) : "",
    id: !isNamed ? null : "id" in symbol ? symbol.id : `${path}.${qualified}`,
    place: file === null ? null : { file, line },
    declaration,
    local: isNamed ? null : at.start,
    outside: external ? outsideIn(path, isPublic ? qualified : null) : null,
  };
}

function fullCard(symbol: Sym, from: Package): Card | null {
  if (symbol.kind === "builtin") return null;
  if (symbol.kind === "package") return packageCard(symbol);
  if (symbol.kind === "foreign") return sourcelessCard(symbol.asType);
  return symbol.declaration ? declaredCard(symbol, symbol.declaration, from) : sourcelessCard(symbol);
}

/** `from` is the package whose code names the symbol. What is predeclared, such as `int` or `len`, has no card. */
export function cardOf(symbol: Sym, from: Package): Card | null {
  const card = fullCard(symbol, from);
  if (!card) return null;
  return { ...card, signature: shortened(card.signature, LONGEST.signature), doc: shortened(card.doc, LONGEST.doc) };
}
