// Words the hint for a name that is declared only outside the build.

import type { Declaration } from "../program/declaration.ts";
import { declarationsOutside, targetIncluding } from "../program/outside-build.ts";
import type { Program } from "../program/program.ts";
import { type BuildTarget, DEFAULT_TARGET } from "../program/settings.ts";
import { findWord } from "../program/words.ts";
import { fitsFile, fitsPackage, importsFitting, type Reading, type Sought } from "./readings.ts";

/** The declarations that the name would fit if their files were in the build. */
function outsideBuild(program: Program, readings: readonly Reading[], sought: Sought | "value"): Declaration[] {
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
  const keywords = { function: ["func"], type: ["type"], either: ["func", "type"], value: ["const", "var"] }[sought];
  const all = named(readings[0]?.name ?? "").filter(({ keyword }) => keywords.includes(keyword));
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

/** The settings in which a target differs from another, as a note and as the flag --build spell them. */
function settingsOf(target: BuildTarget, usual: BuildTarget): { yaml: string; flag: string } {
  const keys = (["goos", "goarch", "cgo", "tests", "tags"] as const).filter(
    (key) => String(target[key]) !== String(usual[key]),
  );
  const entries = keys.map((key) => `${key}: ${key === "tags" ? `[${target.tags.join(", ")}]` : target[key]}`);
  return {
    yaml: entries.length > 0 ? `build: { ${entries.join(", ")} }` : "build: {}",
    flag: `--build ${keys.map((key) => `${key}=${target[key]}`).join(",")}`,
  };
}

/** Null if the program has this target already, and does not exclude the file. */
function remedyFor(program: Program, target: BuildTarget, isExcluded: boolean): string | null {
  const whole = settingsOf(target, DEFAULT_TARGET).yaml;
  const isSame = whole === settingsOf(program.settings.build, DEFAULT_TARGET).yaml;
  const exclude = 'take its pattern out of "exclude"';
  if (isSame) return isExcluded ? `To bring it in, ${exclude} in .yeahwoogo.yml.` : null;
  if (isExcluded) return `To bring it in, ${exclude} and set "${whole}" in .yeahwoogo.yml.`;
  const { yaml, flag } = settingsOf(target, program.configured.settings.build);
  if (yaml === "build: {}") return 'To bring it in, do without this section\'s "build".';
  const alone = `To bring it in, give the section "${yaml}", or the command ${flag}.`;
  return program === program.configured ? `${alone}\nFor all sections, set "${whole}" in .yeahwoogo.yml.` : alone;
}

/** Speaks of the first declaration that a setting can bring in, or else of the first. */
export function buildHint(program: Program, readings: readonly Reading[], sought: Sought | "value"): string | null {
  const outside = outsideBuild(program, readings, sought);
  const placeOf = ({ file }: Declaration): string => file.relative ?? `${file.folder.importPath}/${file.name}`;
  for (const declaration of outside) {
    const target = targetIncluding(program, declaration.file);
    if (!target) continue;
    const remedy = remedyFor(program, target, program.layout.isExcluded(declaration.file.path));
    if (remedy) return `It is in ${placeOf(declaration)}, outside the build. ${remedy}`;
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
