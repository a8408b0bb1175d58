// Imports point up the list of layers only, and the core does no I/O of its own.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const LAYERS = ["syntax", "program", "resolve", "analysis", "views", "notes", "pages", "build", "cli", "index.ts"];
const WITHOUT_IO = ["syntax", "resolve", "analysis", "views"];
const IO = /^(?:node:)?(?:fs|child_process|net|https?|os)(?:\/|$)/;

function breaches(file, text) {
  const layer = file.split("/")[0];
  if (!LAYERS.includes(layer)) return [`${file} is in no layer`];
  return [...text.matchAll(/(?:^import |^(?:import|export|\}) .*\bfrom |^\} from |\bimport\()"([^"]+)"/gm)].flatMap(
    ([, specifier]) => {
      const target = specifier.startsWith(".") ? posix.join(posix.dirname(file), specifier).split("/")[0] : null;
      const wrong =
        LAYERS.indexOf(target) > LAYERS.indexOf(layer) || (IO.test(specifier) && WITHOUT_IO.includes(layer));
      return wrong ? `${file} imports ${specifier}` : [];
    },
  );
}

test("the source keeps to its layers", () => {
  const source = new URL("../src/", import.meta.url);
  const files = readdirSync(source, { recursive: true }).filter((file) => file.endsWith(".ts"));
  expect(files.length).toBeGreaterThan(50);
  expect(
    files.flatMap((file) => breaches(file.replaceAll("\\", "/"), readFileSync(new URL(file, source), "utf8"))),
  ).toEqual([]);
});

test.each([
  ["views/a/b.ts", 'import type { A } from "../../pages/x.ts";'],
  ["syntax/a.ts", 'import {\n  a,\n} from "../program/x.ts";'],
  ["notes/a.ts", 'const a = await import("../cli/x.ts");'],
  ["analysis/a.ts", 'import { readFileSync } from "node:fs";'],
])("a breach in %s is found", (file, text) => expect(breaches(file, text)).toHaveLength(1));
