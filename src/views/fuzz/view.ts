// The fuzz view: the functions that are most worth fuzzing, and why.
import { shownFact } from "../../analysis/fingerprint/facts.ts";
import { counted } from "../counted.ts";
import { placeText } from "../tree-text.ts";
import { defineView, type Style } from "../view.ts";
import { type CallPath, FUZZ_OPTIONS, type FuzzData, fuzzData } from "./data.ts";

/** Of the functions that are skipped for one reason, so many are named. */
const MAX_NAMED = 4;

export const fuzzView = defineView({
  name: "fuzz",
  description: "rank functions as fuzz targets, and write harnesses for them",
  subject: { kind: "pattern", default: "./..." },
  options: FUZZ_OPTIONS,
  examples: [
    "fuzz",
    "fuzz ./internal/... --max-targets 5 --write",
    "fuzz --include 'Parse*' --write",
    "fuzz ./cmd/... --paths --max-length 6",
  ],
  run: fuzzData,
  facts: ({ targets, paths }) =>
    paths?.map(({ steps }) => shownFact("path", ...steps.map(({ id }) => id))) ??
    targets.map(({ id }) => shownFact("target", id)),
  heading: ({ pattern, paths }) => `${paths ? "Call paths" : "Fuzz targets"} in \`${pattern}\``,
  text: (data, style) => (data.paths ? pathsText(data.paths, data.limits, style) : targetsText(data, style)),
  declarations: ({ targets, skipped, paths }) => [
    ...targets.flatMap((target) => [target, ...target.path]),
    ...skipped,
    ...(paths ?? []).flatMap(({ steps }) => steps),
  ],
});

function targetsText({ targets, skipped, omitted }: FuzzData, style: Style): string {
  const blocks = targets.flatMap((target) => [
    `${style.cyan(String(target.score).padStart(3))}  ${style.bold(target.name)}${placeText(target, style)}`,
    `     ${target.reason}`,
    ...(target.path.length > 1 ? [style.dim(`     ${target.path.map(({ name }) => name).join(" → ")}`)] : []),
    ...(target.hazard ? [style.yellow(`     no harness, since ${target.hazard}`)] : []),
  ]);
  const byReason = new Map<string, string[]>();
  for (const { name, reason } of skipped) byReason.set(reason, [...(byReason.get(reason) ?? []), name]);
  const skips = [...byReason].map(([reason, names]) => {
    const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : "";
    return `  ${names.slice(0, MAX_NAMED).join(", ")}${more}: ${reason}`;
  });
  return [
    ...(targets.length > 0 ? blocks : ["No function here takes data that a fuzzer could vary."]),
    ...(omitted > 0 ? ["", style.dim(`${counted(omitted, "more target")} past max-targets.`)] : []),
    ...(skips.length > 0 ? ["", "Skipped:", ...skips].map((line) => line && style.dim(line)) : []),
  ].join("\n");
}

function pathsText(paths: readonly CallPath[], limits: readonly string[], style: Style): string {
  const lines = paths.map(
    ({ steps, cut }) =>
      steps.map(({ name }) => name).join(style.dim(" → ")) + (cut ? style.yellow(`  (cut by ${cut})`) : ""),
  );
  const more = limits.includes("max-paths") ? " There are more past max-paths." : "";
  return [...lines, style.dim(`${counted(paths.length, "path")}.${more}`)].join("\n");
}
