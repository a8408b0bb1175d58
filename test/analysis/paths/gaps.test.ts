// A paths result says what it passed over.
import { expect, test } from "vitest";
import { pathsIn } from "./check.ts";

const CODE = `
  func sink() {}
  func inner() { sink() }
  func a() { inner() }
  func b() { inner() }
`;

async function gapsOf(code, options) {
  const { data } = await pathsIn(code, "sink", options);
  return data.gaps.map(({ reason, detail }) => `${reason}: ${detail}`);
}

test("a complete result has no gaps", async () => expect(await gapsOf(CODE)).toEqual([]));

test.each(["max-paths", "max-length"])("%s leaves a gap that names it", async (limit) =>
  expect(await gapsOf(CODE, { [limit]: 1 })).toEqual([expect.stringMatching(`^limit: .*Raise \`${limit}\``)]),
);

test("a caller that does not parse is a gap", async () =>
  expect(await gapsOf(`${CODE}\n  func broken() { sink(); x := := 1 }\n`)).toEqual([
    expect.stringMatching(/^syntax-error: `p.broken`/),
  ]));
