// Finds and reads `.yeahwoogo.yml`, or works out the project without one. It only reads: whether `out` may
// be written to is judged when it is.
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { DEFAULT_TARGET, type ProgramSettings } from "../program/settings.ts";
import { readBuild } from "./build.ts";
import { CONFIG_KEYS, LAYER_NAMES, type SiteName } from "./config-keys.ts";
import { readEmbed } from "./embed.ts";
import { Fields, suggest } from "./fields.ts";
import { libraryEntries } from "./libraries/entries.ts";
import type { Reading, Reference } from "./libraries/shape.ts";
import {
  hasErrors,
  inFileOrder,
  type Mistake,
  MistakeError,
  mistakeAt,
  NOWHERE,
  reasonOf,
  type Spot,
} from "./mistake.ts";
import { readTextFile, type TextReader } from "./text-file.ts";
import { itemsOf, type Value } from "./value.ts";

/** Every path is absolute. */
export interface Config {
  /** Null when the project has no configuration file. */
  file: string | null;
  /** What relative paths start from. */
  folder: string;
  /** The repository, or without git `folder`. Nothing that a configuration names is written outside it. */
  boundary: string;
  program: ProgramSettings;
  /** The Go code that `libraries` names, for `checkLibraries`. */
  libraryReferences: Reference[];
  notes: string;
  out: string;
  /** What pages may not leave: `boundary`, unless the command line names `out`. */
  outBoundary: string;
  /** Where `out` is written in the file. */
  outSpot: Spot;
  /** Globs of the Markdown files with live blocks, from `folder`. One that begins with "!" takes files away. */
  embed: { glob: string; spot: Spot }[];
  title: string;
  site: SiteName;
  diagrams: "mermaid" | "svg" | "png";
  templates: string | null;
  links: string | null;
  foldShortcode: string | null;
  review: "optional" | "required";
  warnings: Mistake[];
}

export const CONFIG_NAMES = [".yeahwoogo.yml", ".yeahwoogo.yaml"];

function findUpward(start: string, names: readonly string[]): string | null {
  for (let folder = start; ; folder = dirname(folder)) {
    const found = names.map((name) => join(folder, name)).find((path) => existsSync(path));
    if (found || dirname(folder) === folder) return found ?? null;
  }
}

/** Throws a MistakeError for a wrong configuration. */
export async function loadConfig(directory: string, read: TextReader = readTextFile): Promise<Config> {
  const start = resolve(directory);
  const file = findUpward(start, CONFIG_NAMES);
  const anchor = file ?? findUpward(start, ["go.work", "go.mod"]);
  const mistakes: Mistake[] = [];
  const text = file === null ? null : read(file, mistakes);
  const parsed = text && (await import("./yaml.ts")).parseYaml(text, mistakes);
  const config = readConfig(file, anchor ? dirname(anchor) : start, parsed?.sound ? parsed.value : undefined, mistakes);
  if (hasErrors(mistakes)) throw new MistakeError(inFileOrder(mistakes), 2);
  return config;
}

function readConfig(file: string | null, folder: string, value: Value | undefined, mistakes: Mistake[]): Config {
  const keys = [...Object.keys(CONFIG_KEYS), "build", "layers", "libraries"];
  const fields = new Fields(value, "the configuration", keys, mistakes);
  const path = (text: string): string => resolve(folder, text.replaceAll("\\", "/"));
  const existing = (key: "root" | "templates"): string | null => {
    const text = fields.text(key);
    if (text !== null && !isFolder(path(text))) {
      const message = `"${key}" names ${text}, which is not a folder`;
      mistakes.push(mistakeAt(fields.get(key) ?? NOWHERE, message, "Paths are relative to this file."));
    }
    return text === null ? null : path(text);
  };
  const git = findUpward(folder, [".git"]);
  const boundary = git ? dirname(git) : folder;
  const libraries = fields.get("libraries");
  const reading: Reading = { mistakes, references: [] };
  return {
    file,
    folder,
    boundary,
    outBoundary: boundary,
    program: {
      root: existing("root") ?? folder,
      folder,
      build: { ...DEFAULT_TARGET, ...readBuild(fields.get("build"), mistakes) },
      dependencies: fields.choice("dependencies", CONFIG_KEYS.dependencies.choices) ?? CONFIG_KEYS.dependencies.default,
      // A backslash before a wildcard may be an escape, but in `gen\**` it is Windows' separator.
      exclude: (fields.list("exclude") ?? []).map((glob) => glob.replace(/\\(?![[\](){}])/g, "/")),
      layers: readLayers(new Fields(fields.get("layers"), '"layers"', LAYER_NAMES, mistakes), mistakes),
      libraries: (libraries && libraryEntries.read(libraries, "libraries", reading)) ?? [],
    },
    libraryReferences: reading.references,
    notes: path(fields.text("notes") ?? CONFIG_KEYS.notes.default),
    out: path(fields.text("out") ?? CONFIG_KEYS.out.default),
    outSpot: fields.get("out") ?? NOWHERE,
    embed: readEmbed(fields, folder, boundary, mistakes),
    title: fields.text("title") ?? CONFIG_KEYS.title.default,
    site: fields.choice("site", CONFIG_KEYS.site.choices) ?? CONFIG_KEYS.site.default,
    diagrams: fields.choice("diagrams", CONFIG_KEYS.diagrams.choices) ?? CONFIG_KEYS.diagrams.default,
    templates: existing("templates"),
    links: readLinks(fields, mistakes),
    foldShortcode: readShortcode(fields, mistakes),
    review: fields.choice("review", CONFIG_KEYS.review.choices) ?? CONFIG_KEYS.review.default,
    warnings: mistakes,
  };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function readLinks(fields: Fields, mistakes: Mistake[]): string | null {
  const links = fields.text("links");
  const spot = fields.get("links") ?? NOWHERE;
  const known = ["{path}", "{relative}", "{line}"];
  const unknown = links?.match(/\{[^{}]*\}/g)?.find((name) => !known.includes(name));
  if (unknown)
    mistakes.push(mistakeAt(spot, `unknown placeholder ${unknown}`, suggest(unknown, known, "placeholders")));
  else if (links !== null && !/\{(?:path|relative)\}/.test(links)) {
    const hint = "For example: https://github.com/acme/shop/blob/main/{path}";
    mistakes.push(mistakeAt(spot, '"links" needs {path} or {relative} where the file goes', hint));
  }
  return links;
}

function readLayers(fields: Fields, mistakes: Mistake[]): ProgramSettings["layers"] {
  const layers: ProgramSettings["layers"] = {};
  for (const name of LAYER_NAMES) {
    const value = fields.get(name);
    if (!value) continue;
    layers[name] = fields.list(name) ?? [];
    for (const item of itemsOf(value)) {
      try {
        if (item.kind === "scalar") new RegExp(item.text);
      } catch (error) {
        mistakes.push(mistakeAt(item, reasonOf(error).replace(/^Invalid/, "invalid")));
      }
    }
  }
  return layers;
}

function readShortcode(fields: Fields, mistakes: Mistake[]): string | null {
  const name = fields.text("fold-shortcode");
  if (name === null || /^\w[\w/-]*$/.test(name)) return name;
  const hint = 'For layouts/shortcodes/fold.html, write "fold".';
  mistakes.push(mistakeAt(fields.get("fold-shortcode") ?? NOWHERE, `"${name}" is not the name of a shortcode`, hint));
  return null;
}
