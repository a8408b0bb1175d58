// Reads `describe`: finds the folder that each of its names stands for.
import { closest } from "fastest-levenshtein";
import { folderPath, isWithin, type NamedFolder } from "../../analysis/packages/groups.ts";
import type { Package } from "../../program/package.ts";
import type { ViewContext } from "../view.ts";

export interface Description extends NamedFolder {
  /** Markdown. */
  text: string;
}

/** The folders of the packages, and all folders above those but the root. */
function foldersOf(packages: readonly Package[]): string[] {
  const chains = packages.map(folderPath).flatMap((path) => {
    const parts = path.split("/");
    return parts.map((_, at) => parts.slice(0, at + 1).join("/"));
  });
  return [...new Set(chains)];
}

/** A name is a folder, an import path or a package's name. The first of those that fits counts. */
function foldersNamed(name: string, packages: readonly Package[]): string[] {
  const folder = name.replace(/^\.(?:\/|$)/, "").replace(/\/$/, "");
  if (foldersOf(packages).includes(folder)) return [folder];
  const below = packages.find(({ path }) => isWithin(path, name));
  const rest = below?.path.slice(name.length) ?? "";
  if (below && folderPath(below).endsWith(rest))
    return [folderPath(below).slice(0, folderPath(below).length - rest.length)];
  return packages.filter((each) => each.name === name).map(folderPath);
}

/** `matching` also holds the packages that `include` and `exclude` leave out of `listed`. */
export function descriptionsIn(
  { report }: ViewContext,
  texts: Readonly<Record<string, string>>,
  { listed, matching }: Record<"listed" | "matching", readonly Package[]>,
): Description[] {
  const found: Description[] = [];
  for (const [index, [written, text]] of Object.entries(texts).entries()) {
    const at = ["describe", index];
    const name = written.replace(/\/\.\.\.$/, "");
    const [folder, ...others] = foldersNamed(name, listed);
    if (folder === undefined && foldersNamed(name, matching).length > 0)
      report({ at, message: `"${written}" is described, but "include" or "exclude" leaves it out` });
    else if (folder === undefined) {
      const hint = `Did you mean "${closest(name, foldersOf(listed)) || "."}"?`;
      report({ at, message: `no listed package or folder is called "${written}"`, hint });
    } else if (others.length > 0) {
      const hint = `Name its folder: ${[folder, ...others].map((each) => each || ".").join(", ")}.`;
      report({ at, message: `several packages are called "${written}"`, hint });
    } else if (found.some((each) => each.folder === folder))
      report({ at, message: `"${folder || "."}" is described twice` });
    else found.push({ folder, text, isWhole: name !== written || !listed.some((each) => folderPath(each) === folder) });
  }
  return found;
}
