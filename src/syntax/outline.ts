// Lists a file's package clause, imports and declarations without parsing them. Each spec of a group
// is a declaration of its own, so that one constant of thousands can be parsed alone.
import { stringValue } from "./literals.ts";
import { type Extent, quotedEnd, Scanner } from "./scanner.ts";

export interface Import {
  /** The name given in the file, which may be `_` or `.`. */
  name: string | null;
  path: string;
}

export interface Header {
  /** Null in a file with no package clause. */
  packageName: string | null;
  /** The comments above the package clause, build constraints among them. */
  preamble: string;
  doc: string;
  imports: Import[];
  /** Where the declarations begin. */
  end: number;
}

export interface Outlined {
  keyword: "func" | "type" | "var" | "const";
  names: string[];
  receiver: { name: string; pointer: boolean } | null;
  /** Where the doc comment starts, or else the code. */
  start: number;
  code: number;
  /** A function's opening brace, or -1. */
  body: number;
  end: number;
  /** A spec inside `keyword ( … )`. Its code does not hold the keyword. */
  group: {
    doc: string;
    iota: number /** The spec whose values a constant repeats. */;
    repeats: Outlined | null;
  } | null;
}

export function readHeader(text: string): Header {
  const scanner = new Scanner(text);
  scanner.skipBlank();
  const preamble = text.slice(0, scanner.at);
  const doc = scanner.doc < 0 ? "" : preamble.slice(scanner.doc);
  if (scanner.word() !== "package") return { packageName: null, preamble, doc, imports: [], end: 0 };
  scanner.skipBlank();
  const packageName = scanner.word() || null;
  const imports: Import[] = [];
  for (;;) {
    const end = scanner.at;
    scanner.skipBlank();
    if (scanner.word() !== "import") return { packageName, preamble, doc, imports, end };
    scanner.skipBlank();
    const grouped = scanner.take("(");
    while (readImport(scanner, imports) && grouped);
    if (grouped) scanner.take(")");
  }
}

function readImport(scanner: Scanner, imports: Import[]): boolean {
  scanner.skipBlank();
  const start = scanner.at;
  const name = scanner.take(".") ? "." : scanner.word() || null;
  scanner.skipBlank();
  const end = quotedEnd(scanner.text, scanner.at);
  if (end < 0) {
    scanner.at = start;
    return false;
  }
  imports.push({ name, path: stringValue(scanner.text.slice(scanner.at, end)) });
  scanner.at = end;
  return true;
}

export function readOutline(text: string, from: number): Outlined[] {
  const scanner = new Scanner(text);
  const found: Outlined[] = [];
  scanner.at = from;
  for (scanner.skipBlank(); !scanner.done; scanner.skipBlank()) {
    const code = scanner.at;
    const start = scanner.doc < 0 ? code : scanner.doc;
    const strayRemainder = !scanner.atColumnOne() || scanner.next === "}";
    const keyword = scanner.word();
    if (keyword === "func") {
      const func = readFunc(scanner, start, code);
      if (func.names[0]) found.push(func);
      // A function without a name is kept as `_`, so that its syntax error and its calls still show.
      else if (!strayRemainder) found.push({ ...func, names: ["_"], receiver: null });
    } else if (keyword === "type" || keyword === "var" || keyword === "const") {
      const afterKeyword = scanner.at;
      scanner.skipBlank();
      if (scanner.take("(")) readGroup(scanner, keyword, text.slice(start, code), found);
      else if (scanner.atDeclaration()) scanner.at = afterKeyword;
      else found.push(readSpec(scanner, keyword, start, code).spec);
    } else {
      if (scanner.at === code && ")]}".includes(scanner.next)) scanner.at++;
      scanner.skipStatement();
      scanner.at = Math.max(scanner.at, code + 1);
      // Code cut off by a surplus brace still belongs to its function, which must not appear free of errors.
      const last = found.at(-1);
      if (strayRemainder && last?.keyword === "func") last.end = scanner.at;
    }
  }
  return found;
}

function readFunc(scanner: Scanner, start: number, code: number): Outlined {
  const afterKeyword = scanner.at;
  scanner.skipBlank();
  const receiver = scanner.take("(") ? readReceiver(scanner) : null;
  const afterReceiver = scanner.at;
  scanner.skipBlank();
  const isCutOff = scanner.atDeclaration() || /\n|;\s*$/.test(scanner.text.slice(afterReceiver, scanner.at));
  const name = isCutOff ? "" : scanner.word();
  scanner.at = afterKeyword;
  const { end, body } = scanner.skipStatement();
  return { keyword: "func", names: [name], receiver, start, code, body, end, group: null };
}

function readReceiver(scanner: Scanner): Outlined["receiver"] {
  let name = "";
  let pointer = false;
  let parentheses = 1;
  let brackets = 0;
  while (parentheses > 0) {
    scanner.skipBlank();
    if (scanner.done || scanner.next === "{" || scanner.atDeclaration()) break;
    const word = scanner.word();
    if (word) {
      if (brackets === 0) name = word;
      continue;
    }
    const character = scanner.next;
    scanner.at++;
    if (character === "*") pointer = true;
    else if (character === "(") parentheses++;
    else if (character === ")") parentheses--;
    else if (character === "[") brackets++;
    else if (character === "]") brackets--;
  }
  return { name, pointer };
}

function readSpec(
  scanner: Scanner,
  keyword: Outlined["keyword"],
  start: number,
  code: number,
): { spec: Outlined; extent: Extent } {
  const names = [scanner.word()];
  while (keyword !== "type") {
    const afterName = scanner.at;
    scanner.skipBlank();
    if (!scanner.take(",")) {
      scanner.at = afterName;
      break;
    }
    const afterComma = scanner.at;
    scanner.skipBlank();
    if (scanner.atDeclaration()) {
      scanner.at = afterComma;
      break;
    }
    names.push(scanner.word());
  }
  const extent = scanner.skipStatement();
  return { spec: { keyword, names, receiver: null, start, code, body: -1, end: extent.end, group: null }, extent };
}

function readGroup(scanner: Scanner, keyword: Outlined["keyword"], doc: string, found: Outlined[]): void {
  let valued: Outlined | null = null;
  for (let iota = 0; ; iota++) {
    const before = scanner.at;
    scanner.skipBlank();
    if (scanner.done || scanner.take(")")) return;
    const code = scanner.at;
    const start = scanner.doc < 0 ? code : scanner.doc;
    const leftOpen = /^(?:func|type|var|const)$/.test(scanner.word()) || scanner.at === code;
    scanner.at = leftOpen ? before : code;
    if (leftOpen) return;
    const { spec, extent } = readSpec(scanner, keyword, start, code);
    spec.group = { doc, iota, repeats: keyword === "const" && !extent.assigns ? valued : null };
    if (extent.assigns) valued = spec;
    found.push(spec);
  }
}
