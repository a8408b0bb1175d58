// Describes a box of the map whose package does not describe itself, from what is known of its code: the entries that it
// handles, the first sentence of what other packages call most, its central types, and the flows that pass through it.
import type { Group } from "../../analysis/packages/groups.ts";
import type { Declaration } from "../../program/declaration.ts";
import { docOf, receiverOf } from "../../resolve/functions.ts";
import { type Func, shortName, type TypeName } from "../../resolve/symbols.ts";
import type { Drafter } from "./draft.ts";
import { type Flow, labelOf } from "./flow-notes.ts";
import { ranked, sum, Tally } from "./survey/ranking.ts";
import type { Survey } from "./survey/survey.ts";
import { codeList, listed, summaryOf } from "./wording.ts";

type IsInside = (symbol: { declaration: Declaration | null }) => boolean;

/** For each kind of entry: how to begin the sentence, and how many make it worth saying. */
const HANDLED = {
  route: { opening: "Answers routes such as", least: 3 },
  command: { opening: "Runs commands such as", least: 3 },
  reconciler: { opening: "Reacts to Kubernetes objects in", least: 1 },
  consumer: { opening: "Consumes messages from", least: 1 },
};
/** Only what draws this part of the calls into a box speaks for the box. */
const LEAST_PART = 0.3;

/** A call from one package into another of the project. */
interface Crossing {
  caller: Func;
  callee: Func;
}

/** What the descriptions are made from. */
export interface BoxFacts {
  flows: readonly Flow[];
  types: readonly TypeName[];
  crossings: readonly Crossing[];
}

export function crossingsIn({ running, graph }: Survey): Crossing[] {
  return running.flatMap((caller) =>
    graph.bodyOf(caller).uses.flatMap(({ named: callee }) => {
      const crosses = callee && graph.isOwn(callee) && callee.declaration?.package !== caller.declaration?.package;
      return crosses ? [{ caller, callee }] : [];
    }),
  );
}

function entriesText({ survey }: Drafter, isInside: IsInside): string[] {
  return Object.entries(HANDLED).flatMap(([kind, { opening, least }]) => {
    const own = survey.starts.filter(({ entry, func }) => entry?.kind === kind && isInside(func));
    const labels = [...new Set(ranked(own, ({ func }) => survey.weightFrom(func)).map(labelOf))];
    const more = least === 1 && labels.length > 2 ? ", among others" : "";
    return labels.length < least ? [] : `${opening} ${codeList(labels.slice(0, 2))}${more}.`;
  });
}

function faceText(crossings: readonly Crossing[], isInside: IsInside): string[] {
  const calls = new Tally<Func | TypeName>();
  for (const { caller, callee } of crossings)
    if (isInside(callee) && !isInside(caller)) calls.add(receiverOf(callee) ?? callee, 1);
  const least = sum(calls.keys(), (each) => calls.of(each)) * LEAST_PART;
  const sentences = calls.keys().flatMap((symbol) => {
    const sentence = calls.of(symbol) >= least ? summaryOf(docOf(symbol)) : null;
    return sentence?.startsWith(`${symbol.name} `)
      ? `\`${shortName(symbol)}\`${sentence.slice(symbol.name.length)}`
      : [];
  });
  return sentences.slice(0, 1);
}

/** Empty where the package's own doc comment is to be shown, or nothing is known. */
export function describeBox(drafter: Drafter, group: Group, { flows, types, crossings }: BoxFacts): string {
  const { own, packages } = group;
  // A comment above the package clause that does not name the package is mostly about one file.
  if (own && summaryOf(own.doc) && (own.name === "main" || own.doc.slice(0, 40).includes(own.name))) return "";
  const members = new Set(packages);
  const isInside: IsInside = ({ declaration }) => !!declaration && members.has(declaration.package);
  const entries = entriesText(drafter, isInside);
  const central = types.filter(isInside).map((type) => drafter.linkTo(type, type.name));
  const through = flows.filter(({ start, funcs }) => funcs.some(isInside) && !(entries[0] && isInside(start.func)));
  const links = through.map(
    ({ start, draft }) => `[[note:${draft.name}|\`${labelOf(start).replace(/[[\]|]/g, "")}\`]]`,
  );
  return [
    ...entries,
    ...(entries.length === 0 ? faceText(crossings, isInside) : []),
    ...(central.length > 0 ? [`Home of the central type${central.length > 1 ? "s" : ""} ${listed(central)}.`] : []),
    ...(links.length > 0 ? [`Does part of the work of ${listed(links)}.`] : []),
  ].join(" ");
}
