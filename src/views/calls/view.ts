// `calls` and `callers`: what a function calls, and what calls it, as a tree.

import { calleeLinks, callerLinks, type Doubts, type Link } from "../../engine/callgraph/links.ts";
import { type CallTree, growTree, levelOrder, preorder } from "../../engine/callgraph/tree.ts";
import { functionFilter } from "../../resolve/patterns.ts";
import { type Func, shortName } from "../../resolve/symbols.ts";
import { initializersOf } from "../../resolve/unscoped.ts";
import { labelAt } from "../labels.ts";
import type { Request } from "../options.ts";
import { functionIn, syntaxErrorIn, whyNoSource } from "../subject.ts";
import { placeText, type TextTree, treeText } from "../tree-text.ts";
import { defineView, type Style, type ViewContext } from "../view.ts";
import { marksOf, treeDiagram } from "./diagram.ts";
import { treeFacts } from "./facts.ts";

const options = {
  depth: { type: "integer", default: 3, min: 1, max: 100, description: "how many calls deep to go" },
  include: {
    type: "list",
    default: null,
    description: "show only these packages or functions, such as ./orders/... or *.Place",
  },
  exclude: {
    type: "list",
    default: null,
    description: "leave out these packages or functions, such as log.* or *.String",
  },
  external: { type: "boolean", default: false, description: "also show calls that leave the project" },
  mocks: { type: "boolean", default: false, description: "also show mocks and generated fakes" },
  "max-nodes": { type: "integer", default: 40, min: 2, description: "fold the farthest branches past this many nodes" },
} as const;

export interface TreeData extends CallTree {
  truncated: boolean;
  /** The names of the limits that were hit. */
  limits: string[];
}

/** `pkg.init` stands for the initialisers of all the package's variables. */
function initializerLinks({ declaration }: Func, linksOf: (part: Func) => Link[]): Link[] {
  const links = new Map<string, Link>();
  for (const link of (declaration ? initializersOf(declaration.package) : []).flatMap(linksOf)) {
    const key = `${link.func?.id ?? link.name} ${link.mode === "go"}`;
    if ((links.get(key)?.kind ?? "reference") === "reference") links.set(key, link);
  }
  return [...links.values()];
}

function runTree(context: ViewContext, request: Request<typeof options>, linksOf: typeof calleeLinks): TreeData | null {
  const func = functionIn(context, request.subject);
  if (!func) return null;
  const downward = linksOf === calleeLinks;
  const problem = downward && !func.declaration ? whyNoSource(func) : downward ? syntaxErrorIn(func) : null;
  if (problem) {
    context.report({ at: ["subject"], message: problem });
    return null;
  }
  const { depth, include, exclude, external, mocks, "max-nodes": maxNodes } = request.options;
  const doubts: Doubts = { limits: new Set(), missing: new Set(), broken: new Set() };
  const linkOptions = { external, mocks, passes: functionFilter(include, exclude) };
  const tree = growTree(
    func,
    (each, counting) => {
      const of = (part: Func): Link[] => linksOf(context.program, part, { ...linkOptions, counting }, doubts);
      return downward && each.role === "initializer" ? initializerLinks(each, of) : of(each);
    },
    { depth, maxNodes },
  );
  for (const path of doubts.missing) context.missing(path);
  for (const each of doubts.broken)
    context.warn(`${syntaxErrorIn(each)}, so calls of ${shortName(each)} may be missing`);
  const folded = levelOrder(tree, ({ children }) => children).some(({ omitted }) => omitted > 0);
  const limits = [...(folded ? ["max-nodes"] : []), ...[...doubts.limits].sort()];
  return { ...tree, truncated: limits.length > 0, limits };
}

function textTree(node: CallTree, style: Style, gathered = false): TextTree {
  const marks = gathered
    ? []
    : marksOf(node).map((mark) => (mark === "interface" && node.via ? `via ${node.via}` : mark));
  if (node.repeated) marks.push("expanded elsewhere");
  const more = node.omitted > 0 ? style.dim(`+${node.omitted} more`) : "";
  const name = node.kind === null ? style.bold(node.name) : node.external ? style.dim(node.name) : node.name;
  const children = node.children.map((child) => textTree(child, style, node.gathers));
  const label = name + (marks.length > 0 ? ` ${style.yellow(`(${marks.join(", ")})`)}` : "") + placeText(node, style);
  if (more && children.length === 0) return { label: `${label}  ${more}`, children };
  return { label, children: more ? [...children, { label: more, children: [] }] : children };
}

function text(data: TreeData, style: Style, none: string): string {
  const searches = data.limits.filter((limit) => limit !== "max-nodes");
  const note =
    searches.length > 0
      ? `Calls through function values may be missing: the search hit ${searches.join(" and ")}.`
      : data.children.length === 0
        ? none
        : "";
  return treeText(textTree(data, style), style) + (note && `${style.dim(note)}\n`);
}

export const callsView = defineView({
  name: "calls",
  description: "show what a function calls, as a tree",
  subject: { kind: "function" },
  options,
  examples: [
    "calls orders.Service.Place",
    "calls main.main --depth 2 --exclude 'log.*'",
    "calls Place --external --out tree.svg",
  ],
  run: (context, request) => runTree(context, request, calleeLinks),
  heading: ({ name }) => `What \`${name}\` calls`,
  text: (data, style) =>
    text(data, style, "It calls nothing that is shown. --external adds the calls that leave the project."),
  diagrams: (data) => [treeDiagram(data, false)],
  declarations: (root) => preorder(root),
  otherLabels: (root) => preorder(root).flatMap((node) => labelAt(node, "via", node.viaId)),
  callTree: (root) => ({ root, direction: "callees" }),
  facts: (root) => treeFacts(root, "calls"),
});

export const callersView = defineView({
  name: "callers",
  description: "show what calls a function, as a tree",
  subject: { kind: "function" },
  options,
  examples: [
    "callers pricing.Total",
    "callers net/http.Get --depth 1",
    "callers Store.Insert --include ./internal/...",
  ],
  run: (context, request) => runTree(context, request, callerLinks),
  heading: ({ name }) => `What calls \`${name}\``,
  text: (data, style) => text(data, style, "Nothing that is shown calls it."),
  diagrams: (data) => [treeDiagram(data, true)],
  declarations: (root) => preorder(root),
  otherLabels: (root) => preorder(root).flatMap((node) => labelAt(node, "via", node.viaId)),
  callTree: (root) => ({ root, direction: "callers" }),
  facts: (root) => treeFacts(root, "is called by"),
});
