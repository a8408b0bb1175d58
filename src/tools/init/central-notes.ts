// Drafts the notes on the most central types and functions. A type is shown with the code that makes it and the
// code that uses it, and a function with what it calls and what calls it.

import { readCode } from "../../analysis/slice/code.ts";
import { methodsOf } from "../../analysis/types/facts.ts";
import { isFakeType } from "../../engine/references/fakes.ts";
import type { Declaration } from "../../program/declaration.ts";
import { findWord } from "../../program/words.ts";
import { typeIn } from "../../resolve/declared.ts";
import { funcOf } from "../../resolve/functions.ts";
import { isInterface } from "../../resolve/instances.ts";
import { memberName, shortName } from "../../resolve/symbols.ts";
import { isExported } from "../../syntax/literals.ts";
import type { Draft, Drafter } from "./draft.ts";
import { isPublic, linesOf, ranked, varied } from "./survey/central.ts";
import { codeList, folderOf, summaryOf } from "./wording.ts";

/** Past these limits, a type's table of methods or its declaration is too long for an introduction. */
const MOST_METHODS = 30;
const MOST_TYPE_LINES = 150;
/** How many extra candidates are tried, since some drafts turn out not to build. */
const SPARES = 6;

function usersPhrase({ centrality }: Drafter, declaration: Declaration): string | null {
  const folders = centrality.usingPackages(declaration).map(folderOf);
  if (folders.length === 0) return null;
  return `${folders.length > 3 ? "most of all " : ""}in ${codeList(folders.slice(0, 3))}`;
}

/** The parameters of a function whose type spells the name. */
function parametersOfType(user: Declaration, name: string): string[] {
  const fields = readCode(funcOf(user))?.node.type.params ?? [];
  return fields
    .filter(({ type }) => findWord(user.source(type), name) >= 0)
    .flatMap(({ names }) => names.map((each) => each.name));
}

async function typeNote(drafter: Drafter, declaration: Declaration): Promise<Draft | null> {
  const symbol = typeIn(declaration);
  if (!symbol || symbol.alias || isFakeType(symbol)) return null;
  const { name, doc, package: owner } = declaration;
  const { usage, score } = drafter.centrality;
  const abstract = isInterface(symbol.type());
  const crowded = methodsOf(symbol).length > MOST_METHODS;
  const sections = await drafter.proven({
    type: drafter.nameOf(symbol),
    heading: abstract ? "What it promises" : "What it holds",
    fields: !abstract && linesOf(declaration) > MOST_TYPE_LINES ? false : undefined,
    methods:
      crowded || (abstract && !/\{[\s\S]*\/\//.test(declaration.text.slice(declaration.codeStart))) ? false : undefined,
  });
  if (sections.length === 0) return null;
  const users = [...usage.users(declaration).keys()].filter((each) => each.keyword === "func" && each.hasBody);
  const fresh = (some: Declaration[]) =>
    ranked(some, (each) => (drafter.shown.has(each) ? 0 : score(each) * Math.log2(2 + usage.users(each).size)));
  const methods = users.filter((each) => each.package === owner && each.receiver?.name === name);
  if (crowded && !abstract) {
    const busiest = ranked(methods, (each) => (isPublic(each) ? usage.users(each).size + score(each) : 0)).slice(0, 10);
    const items = busiest.map((each) => entryFor(drafter, each, each.name));
    sections.push(...(await drafter.proven({ heading: "Its main methods", text: `${items.join("\n")}\n` })));
  }
  const returnsIt = new RegExp(`\\)\\s*\\(?(?:\\w+ )?\\*?${name}\\b[^()]*\\)?$`);
  const makers = users.filter(
    (each) =>
      each.package === owner &&
      !each.receiver &&
      /^(?:new|open|make)/i.test(each.name) &&
      returnsIt.test(each.signatureText),
  );
  const [maker] = ranked(makers, (each) =>
    drafter.shown.has(each) ? 0 : (1 + usage.users(each).size) * (isPublic(each) ? 4 : 1),
  );
  if (maker) sections.push(...(await drafter.slice(funcOf(maker), { heading: `How one is made: \`${maker.name}\`` })));
  const [method] = fresh(methods.some(isPublic) ? methods.filter(isPublic) : methods);
  if (method) sections.push(...(await drafter.slice(funcOf(method), { heading: `At work: \`${method.name}\`` })));
  const takers = fresh(users.filter((each) => !methods.includes(each) && findWord(each.signatureText, name) >= 0));
  const taker = takers.slice(0, SPARES).find((each) => parametersOfType(each, name).length > 0);
  if (taker) {
    const wishes = { heading: `In use: \`${shortName(funcOf(taker))}\``, variables: parametersOfType(taker, name) };
    sections.push(...(await drafter.slice(funcOf(taker), wishes)));
  }
  const where = usersPhrase(drafter, declaration);
  const home = `It is declared in \`${folderOf(owner)}\`${where ? `, and used ${where}` : ""}.`;
  const summary = summaryOf(doc) ?? home;
  if (where && summary !== home) sections.unshift({ text: home });
  return {
    name: `type ${shortName(symbol)}`,
    title: `The ${abstract ? "interface" : "type"} \`${shortName(symbol)}\``,
    summary,
    sections,
  };
}

/** A list item that links to a function or a type, with its first sentence. */
export function entryFor(drafter: Drafter, declaration: Declaration, label = memberName(declaration)): string {
  const symbol = typeIn(declaration) ?? funcOf(declaration);
  const summary = summaryOf(declaration.doc);
  return `- [[${drafter.nameOf(symbol)}|\`${label}\`]]${summary ? ` — ${summary}` : ""}`;
}

async function functionNote(drafter: Drafter, declaration: Declaration): Promise<Draft | null> {
  const func = funcOf(declaration);
  const sections = await drafter.slice(func, { heading: "What it does" });
  if (sections.length === 0) return null;
  sections.push(...(await drafter.tree("calls", func, "What it calls", 20)));
  sections.push(...(await drafter.tree("callers", func, "What calls it", 12)));
  const where = usersPhrase(drafter, declaration);
  const { receiver, name, doc, package: owner } = declaration;
  const kind = `${receiver ? `A method of \`${receiver.name}\`` : "A function"} in \`${folderOf(owner)}\``;
  const summary = summaryOf(doc) ?? (where ? `${kind}, used ${where}.` : `${kind}.`);
  const label = !receiver ? shortName(func) : isExported(receiver.name) ? memberName(declaration) : name;
  return { name: `func ${owner.name} ${label}`, title: `How \`${label}\` works`, summary, sections };
}

/** At most `total` notes. Functions are drafted first, so that no central function is used up as a type's example. */
export async function centralNotes(drafter: Drafter, total: number): Promise<Draft[]> {
  const { usage, score } = drafter.centrality;
  const { programs } = drafter.scope;
  const notes = async (keyword: string, count: number, draft: typeof typeNote): Promise<Draft[]> => {
    const all = usage.declarations.filter((each) => each.keyword === keyword && !drafter.shown.has(each));
    const open = programs.length === 0 && keyword === "type" ? all.filter(isPublic) : all;
    const candidates = varied(open, score).slice(0, count + SPARES);
    const drafts: Draft[] = [];
    for (const declaration of candidates) {
      // A small project has few central things, and the rest would be padding.
      if (
        drafts.length === count ||
        score(declaration) * (keyword === "type" ? 5 : 3) < score(candidates[0] ?? declaration)
      )
        break;
      const note = await draft(drafter, declaration);
      if (note) drafts.push(note);
    }
    return drafts;
  };
  const functions = await notes("func", Math.min(4, Math.max(1, Math.floor(total * 0.45))), functionNote);
  return [...(await notes("type", Math.min(5, total - functions.length), typeNote)), ...functions];
}
