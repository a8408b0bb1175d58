// Drafts the note on what the project stores and talks to: for each way to touch the world, the packages that do it most,
// and the interfaces behind which that code stands. It is prose, since a live list would change with every new call.
import type { Package } from "../../program/package.ts";
import { docOf, receiverOf } from "../../resolve/functions.ts";
import type { Func, TypeName } from "../../resolve/symbols.ts";
import type { Draft, Drafter, DraftSection } from "./draft.ts";
import { ranked, Tally } from "./survey/ranking.ts";
import type { TouchKind } from "./survey/touches.ts";
import { codeList, folderOf, summaryOf, TOUCH_PHRASES } from "./wording.ts";

const MOST_PACKAGES = 4;
const MOST_INTERFACES = 4;
const MOST_IMPLEMENTATIONS = 16;
/** How many calls may lie between an interface and the touch that it leads to. */
const INTERFACE_DEPTH = 3;

interface Toucher {
  func: Func;
  kind: TouchKind;
  library: string;
}

function packageItems(drafter: Drafter, touchers: readonly Toucher[]): string[] {
  const { spread } = drafter.survey;
  const weights = new Tally<Package | undefined>();
  for (const { func } of touchers) weights.add(func.declaration?.package, Math.min(1, spread.of(func)));
  const owners = weights.keys().flatMap((owner) => owner ?? []);
  const items = owners.slice(0, MOST_PACKAGES).flatMap((owner, rank) => {
    const own = touchers.filter(({ func }) => func.declaration?.package === owner);
    const libraries = [...new Set(own.map(({ library }) => library))].slice(0, 2);
    const example = rank === 0 ? own.find(({ func }) => !func.literal)?.func : null;
    return `- \`${folderOf(owner)}\`, through ${codeList(libraries)}${example ? `, as in ${drafter.linkTo(example)}` : ""}`;
  });
  return [...items, ...(owners.length > MOST_PACKAGES ? ["- Other packages too"] : [])];
}

/** The interfaces that running code calls, and behind which other packages soon touch the world. */
function interfaceItems(drafter: Drafter): string[] {
  const { running, graph } = drafter.survey;
  const calls = new Tally<TypeName>();
  const behind = new Map<TypeName, Set<Package>>();
  const touching = new Map<Func, boolean>();
  for (const use of running.flatMap((func) => graph.bodyOf(func).uses)) {
    const { kind, named, targets } = use;
    const type = kind === "interface" && named ? receiverOf(named) : null;
    if (!type || !named) continue;
    if (!touching.has(named)) touching.set(named, graph.touchWithin(use, INTERFACE_DEPTH) > 0);
    if (!touching.get(named)) continue;
    const owners = targets.flatMap(({ declaration }) => declaration?.package ?? []);
    calls.add(type, 1);
    behind.set(
      type,
      new Set([...(behind.get(type) ?? []), ...owners.filter((each) => each !== type.declaration?.package)]),
    );
  }
  const ownersOf = (type: TypeName): Package[] => [...(behind.get(type) ?? [])];
  return ranked(calls.keys(), (type) => calls.of(type) * ownersOf(type).length)
    .slice(0, MOST_INTERFACES)
    .map((type) => {
      const about = summaryOf(docOf(type));
      const folders = ownersOf(type).map(folderOf).sort();
      const where = codeList(folders.slice(0, MOST_IMPLEMENTATIONS));
      const more = folders.length > MOST_IMPLEMENTATIONS ? ", among others" : "";
      return `- ${drafter.linkTo(type)}${about ? `: ${about}` : "."} The code behind it is in ${where}${more}.`;
    });
}

export function outsideNote(drafter: Drafter): Draft[] {
  const { running, graph } = drafter.survey;
  const touchers = running.flatMap((func) =>
    graph.bodyOf(func).uses.flatMap(({ touch }): Toucher[] => (touch ? [{ func, ...touch }] : [])),
  );
  if (touchers.length === 0) return [];
  const list = (heading: string, items: readonly string[]): DraftSection[] =>
    items.length > 0 ? [{ heading, text: `${items.join("\n")}\n` }] : [];
  const sections = [
    { text: "These are the calls into known libraries. What another dependency does by itself is not seen.\n" },
    ...list("The interfaces that lead outside", interfaceItems(drafter)),
    ...Object.entries(TOUCH_PHRASES).flatMap(([kind, { heading }]) =>
      list(
        heading,
        packageItems(
          drafter,
          touchers.filter((each) => each.kind === kind),
        ),
      ),
    ),
  ];
  const summary = "Where the code leaves the process: databases, files, the network and other programs.";
  return [{ name: drafter.noteName("outside"), title: "What it stores and talks to", summary, sections }];
}
