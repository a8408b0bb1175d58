import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { walk } from "../../src/syntax/walk.ts";
import { declarationsOf, mutants } from "./mutate.ts";

const shop = new URL("../../examples/shop/", import.meta.url);
const names = readdirSync(shop, { recursive: true }).filter((name) => name.endsWith(".go"));

test.each(names.sort())("mutants of %s give declarations in order, and trees that lie inside them", (name) => {
  const faults = [];
  for (const text of mutants(readFileSync(new URL(name, shop), "utf8"), { seed: 8, count: 40 })) {
    let end = 0;
    for (const declaration of declarationsOf(text)) {
      if (declaration.firstByte < end) faults.push(text);
      end = declaration.endByte;
      const { root, error } = declaration.tree();
      if (error !== null) continue;
      walk(root, (node) => {
        const inside = node.start >= 0 && node.start <= node.end && node.end <= declaration.text.length;
        if (!inside || (node.kind === "Ident" && declaration.source(node) !== node.name)) faults.push(declaration.text);
      });
    }
  }
  expect(faults).toEqual([]);
});
