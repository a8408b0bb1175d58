// Reads the configuration's `embed`: the globs of the Markdown files that hold live blocks.
import { resolve } from "node:path";
import { isWithin } from "../program/layout.ts";
import type { Fields } from "./fields.ts";
import { type Mistake, mistakeAt, type Spot } from "./mistake.ts";
import { itemsOf } from "./value.ts";

export function readEmbed(
  fields: Fields,
  folder: string,
  boundary: string,
  mistakes: Mistake[],
): { glob: string; spot: Spot }[] {
  const value = fields.get("embed");
  if (!value) return [];
  fields.list("embed");
  return itemsOf(value).flatMap((spot) => {
    if (spot.kind !== "scalar" || spot.text === "") return [];
    // A backslash before a bracket may be an escape, but in `docs\**` it is Windows' separator.
    const glob = spot.text.replace(/\\(?![[\](){}])/g, "/");
    if (isWithin(boundary, resolve(folder, glob.replace(/^!/, "")))) return { glob, spot };
    const hint = "Blocks are written only inside the repository, or without git in this file's folder.";
    mistakes.push(mistakeAt(spot, `"embed" leads outside the project, to ${spot.text}`, hint));
    return [];
  });
}
