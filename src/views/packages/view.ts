// `packages`: the packages that fit a pattern, what each is for, and which imports which.

import { shownFact } from "../../analysis/fingerprint/facts.ts";
import type { Flowchart } from "../diagram.ts";
import { defineView, type Style } from "../view.ts";
import { type GroupData, PACKAGES_OPTIONS, type PackagesData, packagesData } from "./data.ts";
import { inNarrowRows } from "./rows.ts";

function text({ groups }: PackagesData, style: Style): string {
  const lines = groups.flatMap(({ label, isProgram, summary, description, folders, importLabels }) => {
    const about = description?.trim() ?? summary;
    return [
      style.bold(label) + (isProgram ? style.yellow(" (program)") : "") + (about && `  ${style.dim(about)}`),
      ...(folders.length > 0 ? [`  holds ${folders.join(", ")}`] : []),
      ...(importLabels.length > 0 ? [`  imports ${importLabels.map(style.cyan).join(", ")}`] : []),
    ];
  });
  return `${lines.join("\n")}\n`;
}

/** A box's own folder, with as many folders above it as tell it from the other boxes. */
function shortLabel({ label, isProgram }: GroupData, all: readonly GroupData[]): string {
  const parts = label.split("/");
  const least = (label.endsWith("/...") ? 2 : 1) + (isProgram ? 1 : 0);
  const endings = parts.map((_, at) => parts.slice(-least - at).join("/"));
  const isOwn = (ending: string): boolean =>
    all.every((other) => other.label === label || !`/${other.label}`.endsWith(`/${ending}`));
  return endings.find(isOwn) ?? label;
}

function diagram({ groups, edges }: PackagesData): Flowchart {
  const chartWith = (labelOf: (group: GroupData) => string): Flowchart => ({
    kind: "flowchart",
    direction: "TD",
    nodes: groups
      .filter(({ drawn }) => drawn)
      .map((group) => ({
        key: group.path,
        label: labelOf(group),
        role: group.isProgram ? "root" : undefined,
        place: group.file === null ? undefined : { file: group.file, line: group.line },
      })),
    edges: edges.map(({ from, to, direct }) => ({ from, to, line: direct ? "solid" : "dotted" })),
  });
  const whole = chartWith(({ label }) => label);
  return inNarrowRows(whole) === whole ? whole : inNarrowRows(chartWith((group) => shortLabel(group, groups)));
}

export const packagesView = defineView({
  name: "packages",
  description: "Show packages and their imports",
  subject: { kind: "pattern", default: "./..." },
  options: PACKAGES_OPTIONS,
  examples: [
    "packages",
    "packages --group 1",
    "packages ./internal/... --exclude ./internal/mocks",
    "packages --out packages.svg",
  ],
  run: packagesData,
  heading: ({ pattern }) => (pattern === "./..." ? "Packages" : `Packages in \`${pattern}\``),
  text,
  facts: ({ groups }) =>
    groups.flatMap(({ label, folders, importLabels }) => [
      shownFact("group", label),
      ...folders.map((folder) => shownFact(label, "holds", folder)),
      ...importLabels.map((other) => shownFact(label, "imports", other)),
    ]),
  diagrams: (data) => [diagram(data)],
});
