// Words the hint for a name that is declared only outside the build.

import type { Declaration } from "../program/declaration.ts";
import { declarationsOutside, targetIncluding } from "../program/outside-build.ts";
import type { Program } from "../program/program.ts";
import { type BuildTarget, DEFAULT_TARGET } from "../program/settings.ts";
import { findWord } from "../program/words.ts";
import { fitsFile, fitsPackage, importsFitting, type Reading, type Sought } from "./readings.ts";

/** The declarations that the name would fit if their files were in the build. */
function outsideBuild(program: Program, readings: readonly Reading[], sought: Sought): Declaration[] {
  const external = readings
    .flatMap(({ qualifier }) => (qualifier === "" ? [] : [qualifier, ...importsFitting(program, qualifier)]))
    .flatMap((path) => program.importPackage(path, null) ?? [])
    .flatMap((owner) => (owner.external ? owner.folder : []));
  const fits = ({ file, qualifier }: Reading, declaration: Declaration): boolean => {
    const { folder, header } = declaration.file;
    const path = `${folder.importPath}${declaration.package.isTest ? "_test" : ""}`;
    const owner = { name: header.packageName ?? "", path, folder };
    return fitsFile(file, declaration) && fitsPackage(owner, qualifier);
  };
  const named = (name: string): Declaration[] => declarationsOutside(program, name, [...new Set(external)]);
  const all = named(readings[0]?.name ?? "").filter(({ keyword }) =>
    keyword === "func" ? sought !== "type" : keyword === "type" && sought !== "function",
  );
  const direct = readings.flatMap((reading) =>
    all.filter((each) => fits(reading, each) && (!reading.receiver || each.receiver?.name === reading.receiver)),
  );
  const [, method] = readings;
  if (direct.length > 0 || !method?.receiver || sought === "type") return direct;
  // An interface's method is declared inside its type.
  return named(method.receiver).filter(
    (each) => each.keyword === "type" && fits(method, each) && findWord(each.text, method.name, each.codeStart) >= 0,
  );
}

/** Holds every value that is not the default, so that it can replace the `build` that is there. */
function settingText(target: BuildTarget): string {
  const { tags, ...rest } = target;
  const defaults: Record<string, unknown> = { ...DEFAULT_TARGET };
  const entries = Object.entries(rest).flatMap(([key, value]) => (value === defaults[key] ? [] : `${key}: ${value}`));
  if (tags.length > 0) entries.push(`tags: [${tags.join(", ")}]`);
  return entries.length > 0 ? `build: { ${entries.join(", ")} }` : "build: {}";
}

/** Speaks of the first declaration that a setting can bring in, or else of the first. */
export function buildHint(program: Program, readings: readonly Reading[], sought: Sought): string | null {
  const outside = outsideBuild(program, readings, sought);
  const placeOf = ({ file }: Declaration): string => file.relative ?? `${file.folder.importPath}/${file.name}`;
  for (const declaration of outside) {
    const target = targetIncluding(program, declaration.file);
    if (!target) continue;
    const setting = settingText(target);
    const steps = [
      ...(program.layout.isExcluded(declaration.file.path) ? ['take its pattern out of "exclude"'] : []),
      ...(setting === settingText(program.settings.build) ? [] : [`set "${setting}"`]),
    ];
    if (steps.length === 0) continue;
    return `It is in ${placeOf(declaration)}, outside the build. To bring it in, ${steps.join(" and ")} in .yeahwoogo.yml.`;
  }
  const [first] = outside;
  if (!first) return null;
  const { header, folder } = first.file;
  const owner = program.folderAt(folder.path).package.name;
  const isStray = owner !== "" && header.packageName?.replace(/_test$/, "") !== owner;
  const cause = isStray
    ? `it says "package ${header.packageName}" in the folder of package ${owner}`
    : "no setting was found that meets its build constraints";
  return `It is in ${placeOf(first)}, which is outside the build: ${cause}.`;
}
