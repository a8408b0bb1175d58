// Drafts the note on the central types: those whose fields the main flows work on most, each with the states that it can
// be in. A type shows only those fields, so that its page does not change with every new one.
import { readCode } from "../../analysis/slice/code.ts";
import { constantsOf } from "../../analysis/types/values.ts";
import { typeIn } from "../../resolve/declared.ts";
import { receiverOf } from "../../resolve/functions.ts";
import { type Func, shortName, type TypeName, type Var } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";
import { walk } from "../../syntax/walk.ts";
import type { Draft, Drafter, DraftSection } from "./draft.ts";
import type { Flow } from "./flow-notes.ts";
import { ranked, Tally } from "./survey/ranking.ts";

const MOST_TYPES = 5;
const MOST_FIELDS = 7;
const MOST_STATES = 3;
const CONSTANTS = { least: 3, most: 20 };
/** Code that is further from every flow is not searched for fields. */
const LEAST_SHARE = 0.15;
/** That a type's own methods use it says less about its place in the project. */
const OWN_METHOD = 0.4;

function fieldsIn(func: Func): Set<Var> {
  const code = readCode(func);
  const fields = new Set<Var>();
  if (code)
    walk(code.node, (node) => {
      const symbol = node.kind === "Selector" ? code.checker.symbolOf(node.name) : null;
      if (symbol?.kind === "var" && symbol.role === "field") fields.add(symbol.origin ?? symbol);
    });
  return fields;
}

/** The types that a function takes and gives, also as elements. */
function passedBy(func: Func): TypeName[] {
  const { params = [], results = [] } = func.signature() ?? {};
  return [...params, ...results].flatMap((each) => {
    let type = each.type();
    while ("element" in type) type = type.element;
    return typeNameOf(type) ?? [];
  });
}

/** How much the flows use each struct and each field. A type that crosses packages is part of the project's vocabulary. */
function usageOf({ survey }: Drafter, flows: readonly Flow[]): { types: TypeName[]; fields: Tally<Var> } {
  const shares = new Tally<Func>();
  for (const { start } of flows)
    for (const { func, share } of survey.reach(start.func).values()) if (share >= LEAST_SHARE) shares.add(func, share);
  const [types, fields] = [new Tally<TypeName>(), new Tally<Var>()];
  const users = new Map<TypeName, Set<unknown>>();
  for (const func of shares.keys()) {
    const used = [...fieldsIn(func)];
    for (const field of used) fields.add(field, shares.of(func));
    for (const declaration of new Set([...used, ...passedBy(func)].map((each) => each.declaration))) {
      const isOwn = declaration && survey.scope.packages.includes(declaration.package) && !declaration.file.isGenerated;
      const type = isOwn ? typeIn(declaration) : null;
      if (!type) continue;
      types.add(type, shares.of(func) * (type === receiverOf(func) ? OWN_METHOD : 1));
      users.set(type, (users.get(type) ?? new Set()).add(func.declaration?.package));
    }
  }
  return { types: ranked(types.keys(), (type) => types.of(type) * Math.sqrt(users.get(type)?.size ?? 0)), fields };
}

export async function typesNote(
  drafter: Drafter,
  flows: readonly Flow[],
): Promise<{ drafts: Draft[]; types: TypeName[] }> {
  const usage = usageOf(drafter, flows);
  const sections: DraftSection[] = [];
  const [shown, states] = [new Set<TypeName>(), new Set<TypeName>()];
  for (const type of usage.types) {
    const shape = type.underlying();
    if (shown.size === MOST_TYPES) break;
    if (shape.kind !== "struct" || shape.fields.length < 2) continue;
    const stateOf = (field: Var): TypeName | null => {
      const symbol = field.type().kind === "named" ? typeNameOf(field.type()) : null;
      const isOwn = symbol?.declaration && !symbol.declaration.package.external && !symbol.declaration.file.isGenerated;
      const count = isOwn ? constantsOf(symbol).length : 0;
      return count >= CONSTANTS.least && count <= CONSTANTS.most ? symbol : null;
    };
    const used = ranked(shape.fields, (field) => usage.fields.of(field) * (stateOf(field) ? 3 : 1)).slice(
      0,
      MOST_FIELDS,
    );
    const focus = shape.fields.filter((field) => used.includes(field)).map(({ name }) => name);
    const comment =
      focus.length < shape.fields.length ? "Shown with the fields that the main flows use most." : undefined;
    const found = await drafter.proven({
      type: drafter.nameOf(type),
      heading: `\`${shortName(type)}\``,
      comment,
      focus,
    });
    if (found.length === 0) continue;
    shown.add(type);
    sections.push(...found);
    for (const field of used) {
      const state = stateOf(field);
      if (!state || states.has(state) || states.size === MOST_STATES) continue;
      states.add(state);
      const heading = `What \`${type.name}.${field.name}\` can be`;
      sections.push(...(await drafter.proven({ type: drafter.nameOf(state), heading })));
    }
  }
  if (sections.length === 0) return { drafts: [], types: [] };
  const summary = "The data that the main flows work on.";
  const defaults = { type: { methods: false } };
  const draft = { name: drafter.noteName("types"), title: "The central types", summary, defaults, sections };
  return { drafts: [draft], types: [...shown] };
}
