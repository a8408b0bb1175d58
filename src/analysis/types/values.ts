// What there is to say about constants: their values, their group, and which of them belong to a type.
import type { Gap } from "../../engine/gaps.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Package } from "../../program/package.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { approximate, type Exact } from "../../resolve/exact.ts";
import { type Const, isExternal, placeOf, type TypeName } from "../../resolve/symbols.ts";
import { byPackageName, typeText } from "../../resolve/type-text.ts";
import { type PackageValue, valueId, valueName, valuesIn } from "../../resolve/value-names.ts";
import { commentText, docSummary } from "../../syntax/comments.ts";
import { walk } from "../../syntax/walk.ts";
import { durationText, exactText } from "./value-text.ts";

type PackageConst = PackageValue & Const;

export interface ConstantFacts {
  id: string;
  name: string;
  /** Null if it is not known. A number that JSON cannot hold, such as `1 << 63`, is a string of its `text`. */
  value: string | number | boolean | null;
  /** The value as Go spells it, or `unknown`. */
  text: string;
  /** For a `time.Duration`, what its `String` method gives. */
  duration: string | null;
  type: string;
  /** Whether the declaration does not spell the value as it is, as with `iota`. */
  computed: boolean;
  summary: string;
  file: string | null;
  line: number;
}

/** The specs of the `const ( … )` that holds a spec, or just that spec. */
export function groupOf(spec: Declaration): Declaration[] {
  if (!spec.grouped) return [spec];
  // Any edit of the package may add a spec to the group.
  spec.package.files();
  const all = spec.file.declarations();
  const first = all.indexOf(spec) - spec.iota;
  let end = first + spec.iota + 1;
  while (all[end]?.grouped && all[end]?.iota === end - first) end++;
  return all.slice(first, end);
}

export function constantsIn(specs: readonly Declaration[]): PackageConst[] {
  return specs.flatMap(valuesIn).filter((each) => each.kind === "const");
}

/** Those of the type's own package, then those in the project's other packages whose group names the type. */
export function constantsOf(symbol: TypeName): PackageConst[] {
  const [type, owner, { kind }] = [symbol.type(), symbol.declaration?.package, symbol.underlying()];
  if (!owner || type.kind !== "named" || (kind !== "basic" && kind !== "unknown")) return [];
  const isConstant = ({ keyword }: Declaration): boolean => keyword === "const";
  const naming = isExternal(symbol) ? [] : owner.program.mentioning(symbol.name).filter(isConstant);
  const elsewhere = new Set<Declaration>();
  for (const spec of naming)
    if (spec.package !== owner && !elsewhere.has(spec)) for (const each of groupOf(spec)) elsewhere.add(each);
  return constantsIn([...owner.declarations().filter(isConstant), ...elsewhere]).filter((each) => {
    const own = each.type();
    return own.kind === "named" && own.symbol === type.symbol;
  });
}

/** The comment that follows a spec on its last line. */
export function commentBeside(spec: Declaration): string {
  spec.package.files();
  const { content } = spec.file;
  const comment = /[ \t]*(?:\/\/[^\r\n]*|\/\*[^\r\n]*?\*\/)/y;
  comment.lastIndex = spec.endByte;
  return content.decoded(comment.exec(content.raw)?.[0] ?? "");
}

function jsonValue(exact: Exact | null, text: string): ConstantFacts["value"] {
  const value = approximate(exact);
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : text;
  return exact === null ? null : (value ?? text);
}

/** Names are spelled as the code of `from` would spell them. */
export function constantFacts(constant: PackageConst, from: Package): ConstantFacts {
  const { declaration, name } = constant;
  const [exact, type] = [constant.exact(), constant.type()];
  const text = exact === null ? "unknown" : exactText(exact, type);
  const { root } = declaration.tree();
  const written = root.kind === "ValueSpec" ? root.values[declaration.names.indexOf(name)] : undefined;
  const isDuration = type.kind === "named" && type.symbol.id === "time.Duration";
  const isAsWritten = written?.kind === "Literal" && (written.type === "string" || written.text === text);
  const ownDoc = declaration.text.slice(0, declaration.codeStart);
  return {
    id: valueId(constant),
    name: declaration.package === from ? name : valueName(constant),
    value: jsonValue(exact, text),
    text,
    duration: isDuration && typeof exact === "bigint" ? durationText(exact) : null,
    type: typeText(type, (other) => (other.packagePath === from.path ? "" : byPackageName(other))),
    computed: !isAsWritten,
    summary: docSummary(commentText(ownDoc || commentBeside(declaration))),
    ...placeOf(constant),
  };
}

/** The package without source that a constant's value rests on, if there is one. */
function missingBehind({ declaration }: Const, seen: Set<Declaration>): string | null {
  const spec = declaration?.repeats ?? declaration;
  if (!spec || seen.has(spec) || seen.size > 100) return null;
  seen.add(spec);
  const checker = checkerOf(spec);
  let found: string | null = null;
  walk(checker.tree.root, (node) => {
    const symbol = node.kind === "Ident" || node.kind === "Selector" ? checker.meaning(node) : null;
    if (symbol?.kind === "foreign") found ??= symbol.asType.packagePath;
    else if (symbol?.kind === "const") found ??= missingBehind(symbol, seen);
  });
  return found;
}

/** One for each constant whose value is not known. */
export function valueGaps(constants: readonly PackageConst[]): Gap[] {
  return constants.flatMap((constant): Gap[] => {
    if (constant.exact() !== null) return [];
    const site = constant.declaration.position(constant.at.start);
    const missing = missingBehind(constant, new Set());
    if (missing === null || missing === "C") {
      const detail = "A value is unknown: it comes from C, is too large, or does not compile. Read its declaration.";
      return [{ reason: "unknown-value", detail, site }];
    }
    const detail = `A value is unknown, since the source of ${missing} is not read. Install it, and keep "dependencies: read".`;
    return [{ reason: "missing-source", detail, site }];
  });
}
