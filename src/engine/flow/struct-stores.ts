// Finds what sets a field without naming it: `T{a, b}`, the conversion `T(other)`, and `*p = other`. These stores are
// searched for by the name of the struct type, and of the types that are defined from it. An unnamed struct is found
// where its type is written out. Blind to what generic code overwrites.
import type { Declaration } from "../../program/declaration.ts";
import { memoize, memoizeSearch } from "../../program/memoize.ts";
import type { Program } from "../../program/program.ts";
import { type Checker, checkerOf } from "../../resolve/checker.ts";
import { fieldValues } from "../../resolve/composites.ts";
import { typeIn } from "../../resolve/declared.ts";
import { coreType } from "../../resolve/instances.ts";
import { originOf, type Var } from "../../resolve/symbols.ts";
import { type Type, withoutPointer } from "../../resolve/types.ts";
import type { Expr } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";
import { isSameVariable, mayMentionIf, unnamedStructOf } from "../references/mentions.ts";
import type { Place } from "../references/sites.ts";
import type { Flow } from "./flow.ts";
import type { Access, Value } from "./value.ts";

/** A store makes a new struct, or overwrites one that was made elsewhere. */
type StoreKind = "making" | "overwriting";

interface Store extends Place {
  kind: StoreKind;
  field: Var;
  /** Whether the expression is a whole struct, and not the field's value. */
  whole: boolean;
}

/** Whether a local starts as `new(T)` or `&x`. Stores through such a pointer are found by following the local. */
function pointsToNew(checker: Checker, pointer: Var): boolean {
  const definition = pointer.role === "local" ? checker.locals.declaredBy(pointer.at)?.definition : null;
  const first = definition?.kind === "variable" ? definition.values[definition.index] : null;
  return first?.kind === "Unary" || (first?.kind === "Call" && checker.callee(first).kind === "builtin");
}

const storesIn = memoize((declaration: Declaration): Store[] => {
  declaration.read();
  const checker = checkerOf(declaration);
  const found: Store[] = [];
  const addWhole = (kind: StoreKind, type: Type, expr: Expr | undefined): void => {
    const shape = coreType(type);
    if (!expr || shape.kind !== "struct") return;
    for (const field of shape.fields) found.push({ checker, expr, kind, field: originOf(field), whole: true });
  };
  walk(checker.tree.root, (node) => {
    if (node.kind === "Composite" && node.elements[0] && node.elements[0].kind !== "KeyValue") {
      for (const { field, value } of fieldValues(checker, node))
        if (field) found.push({ checker, expr: value, kind: "making", field: originOf(field), whole: false });
    } else if (node.kind === "Call" && checker.callee(node).kind === "conversion") {
      const [operand] = node.args;
      const type = withoutPointer(checker.typeOf(node));
      const before = operand && coreType(withoutPointer(checker.typeOf(operand)));
      if (before?.kind === "struct" && before !== coreType(type)) addWhole("making", type, node);
    } else if (node.kind === "Assign" && node.left.length === node.right.length) {
      for (const [index, left] of node.left.entries()) {
        const pointer = left.kind === "Unary" ? checker.meaning(left.x) : null;
        if (pointer?.kind === "var" && !pointsToNew(checker, pointer))
          addWhole("overwriting", checker.typeOf(left), node.right[index]);
      }
    }
  });
  return found;
});

const mayMake = memoizeSearch((program: Program, declaration: Declaration): Declaration[] => {
  declaration.read();
  const type = typeIn(declaration);
  if (!type) return [declaration];
  const isDerived = ({ keyword, text, codeStart }: Declaration): boolean =>
    keyword === "type" && !/[{(]/.test(text.slice(codeStart));
  const types = [type, ...mayMentionIf(program, type, isDerived).flatMap((each) => typeIn(each) ?? [])];
  const name = String.raw`(?<!\w)(?:${types.map((each) => each.name).join("|")})(?:\[[^\n{]*\])?`;
  const unkeyed = String.raw`${name}\{(?!\s*(?:\}|\w+:(?!\s*\{)))`;
  const makes = new RegExp(String.raw`${unkeyed}|${name}\((?!\))|\(\*[\w.]*${name}\)\((?!nil\))`);
  const isMaking = ({ text, keyword }: Declaration): boolean => keyword !== "type" && makes.test(text);
  return [...new Set(types.flatMap((each) => mayMentionIf(program, each, isMaking)))];
});

const maySpell = memoizeSearch((program: Program, field: Var): Declaration[] => {
  const spells = new RegExp(String.raw`\bstruct\s*\{[^}]*(?<!\w)${field.name}\b`);
  return mayMentionIf(program, field, ({ keyword, text }) => keyword !== "type" && spells.test(text));
});

const mayOverwrite = memoizeSearch((program: Program, declaration: Declaration): Declaration[] => {
  declaration.read();
  const type = typeIn(declaration);
  return type ? mayMentionIf(program, type, ({ text }) => /[\n{;]\s*\*[\w.]+ *=/.test(text)) : [];
});

/** The values that such stores put in a field, with `path` still to follow. Null past a limit. */
export function namelessStores(flow: Flow, field: Var, path: readonly Access[], kind: StoreKind): Value[] | null {
  const search = kind === "making" ? mayMake : mayOverwrite;
  const candidates = new Set(field.declaration ? search(flow.program, field.declaration) : []);
  if (kind === "making" && unnamedStructOf(field))
    for (const each of maySpell(flow.program, field)) candidates.add(each);
  if (!flow.affords([...candidates])) return null;
  return [...candidates]
    .flatMap(storesIn)
    .filter((each) => each.kind === kind && isSameVariable(each.field, field))
    .map(({ checker, expr, whole }) => ({
      checker,
      expr,
      result: 0,
      path: whole ? [field, ...path] : path,
      frame: null,
    }));
}
