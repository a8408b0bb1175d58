// Reads `build`, in the configuration, in a section and as the flag --build.
import type { BuildOverrides } from "../program/settings.ts";
import { BUILD_KEYS } from "./config-keys.ts";
import { Fields } from "./fields.ts";
import type { Mistake } from "./mistake.ts";
import type { Value } from "./value.ts";

/** Holds only the keys that are given, always in one order, so that equal settings give equal JSON. */
export function readBuild(value: Value | undefined, mistakes: Mistake[]): BuildOverrides {
  const own: Mistake[] = [];
  const fields = new Fields(value, '"build"', Object.keys(BUILD_KEYS), own);
  const build: BuildOverrides = {};
  const goos = fields.choice("goos", BUILD_KEYS.goos.choices);
  const goarch = fields.choice("goarch", BUILD_KEYS.goarch.choices);
  const tags = fields.list("tags");
  if (goos) build.goos = goos;
  if (goarch) build.goarch = goarch;
  if (fields.get("cgo")) build.cgo = fields.boolean("cgo", BUILD_KEYS.cgo);
  if (tags) build.tags = tags;
  if (fields.get("tests")) build.tests = fields.boolean("tests", BUILD_KEYS.tests);
  // Outside a file, `Fields` speaks of a key as a flag, and these keys are parts of one.
  for (const mistake of own)
    mistakes.push({ ...mistake, message: mistake.message.replace(/(?<=^|for )--(?=\w)/, "--build ") });
  return build;
}

/**
 * The settings in the values of --build: `goos=windows,tests=true,tags=a,b`, or as in a note,
 * `{ goos: windows, tags: [a, b] }`. A key alone means true. `readBuild` checks the result.
 */
export function buildInFlags(texts: readonly string[]): Record<string, string | string[]> {
  const settings = new Map<string, string | string[]>();
  for (const text of texts) {
    let tags: string[] | null = null;
    const words = text.replace(/\s*[:=]\s*/g, "=").match(/[^\s,{}[\]"']+/g) ?? [];
    for (const word of words) {
      const [, key = "", value] = /^([^=]*)(?:=(.*))?$/.exec(word) ?? [];
      if (tags && value === undefined) tags.push(key);
      else {
        tags = key === "tags" ? (value ? [value] : []) : null;
        settings.set(key, tags ?? value ?? "true");
      }
    }
  }
  return Object.fromEntries(settings);
}
