// Lists the entries of a fixture, one a line: the name, the handler and any detail, then the reason of each gap.
import { expect } from "vitest";
import { entriesView } from "../../../src/views/entries/view.ts";
import { dedent, programOf, runView } from "../../fixture.ts";

export async function checkEntries(fixture, kind, expected, { pattern = "./...", ...settings } = {}) {
  const { data, problems } = runView(await programOf(fixture, settings), entriesView, pattern, { kinds: [kind] });
  expect(problems).toEqual([]);
  const lines = [
    ...data.entries.map(({ name, handlerName, detail }) => `${name}: ${handlerName ?? "-"}${detail && ` (${detail})`}`),
    ...data.gaps.map(({ reason }) => `gap ${reason}`),
  ];
  expect(lines.join("\n")).toBe(dedent(expected).trim());
}

/** The module `shop`, whose root is a program. */
export const program = (imports, code) => `
    -- go.mod --
    module example.com/shop
    -- main.go --
    package main
    import (${imports.map((path) => (path.includes('"') ? path : `"${path}"`)).join("; ")})
    ${code}
`;
