import { expect, test } from "vitest";
import { parse } from "yaml";
import { withSection } from "../../src/notes/append.ts";

const SECTION = { slice: "p.F", focus: ["a", "null"] };
const added = (indent) => `${indent}- slice: p.F\n${indent}  focus: [a, "null"]\n`;

test.each([
  ["an empty note", "", `sections:\n${added("  ")}`],
  ["only a comment", "# Soon.", `# Soon.\nsections:\n${added("  ")}`],
  ["no sections yet", "title:   A  # why\n", `title:   A  # why\nsections:\n${added("  ")}`],
  ["an empty key", "sections: # none\ntitle: A\n", `sections: # none\n${added("  ")}title: A\n`],
  ["an empty list", "sections: []\n", `sections:\n${added("  ")}`],
  ["no last line end", "sections:\n    - text: a", `sections:\n    - text: a\n${added("    ")}`],
  ["a flush list", "sections:\n- text: a\ntitle: 'A'\n", `sections:\n- text: a\n${added("")}title: 'A'\n`],
  [
    "comments of the last section and of the next key",
    "sections:\n  - calls: F # one\n    # depth: 2\n\n# The place.\norder: 1\n",
    `sections:\n  - calls: F # one\n    # depth: 2\n${added("  ")}\n# The place.\norder: 1\n`,
  ],
  [
    "spaced sections that end in a block of text",
    "sections:\n  - calls: F\n\n  - text: |\n      a\n\n      # b\n",
    `sections:\n  - calls: F\n\n  - text: |\n      a\n\n      # b\n\n${added("  ")}`,
  ],
  ["a flow list", "sections: [{text: a},] # c\n", 'sections: [{text: a}, {slice: p.F, focus: [a, "null"]},] # c\n'],
  ["JSON", '{"sections": []}', '{"sections": [{slice: p.F, focus: [a, "null"]}]}'],
])("%s", (_, before, after) => {
  expect(withSection(before, SECTION)).toBe(after);
  expect(parse(after).sections.at(-1)).toEqual(SECTION);
});

test.each(["- a\n", "sections: nothing\n", "x-all: &all []\nsections: *all\n"])("%j has no list to add to", (text) =>
  expect(withSection(text, SECTION)).toBeNull(),
);
