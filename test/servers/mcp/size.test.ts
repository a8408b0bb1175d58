import fc from "fast-check";
import { expect, test } from "vitest";
import { fittedJson, fittedText, sizeOf } from "../../../src/servers/mcp/size.ts";

const LIMIT = 4000;
const texts = fc
  .tuple(fc.string({ unit: fc.constantFrom("a", "\n", "😀", '"', "\u0001") }), fc.nat(2000))
  .map(([text, count]) => text.repeat(count));
const { object } = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, texts, fc.integer(), fc.array(tie("value"), { maxLength: 5 }), tie("object")),
  object: fc.dictionary(fc.constantFrom("a", "b", "c", "d"), tie("value")),
}));

test("any JSON fits, and is either whole or marked", () => {
  const fits = fc.property(object, (json) => {
    const cut = fittedJson(json, LIMIT, "Ask for less.");
    expect(sizeOf(cut)).toBeLessThanOrEqual(LIMIT);
    if (sizeOf(json) <= LIMIT) expect(cut).toBe(json);
    else expect(cut).toMatchObject({ truncated: true, gaps: [{ reason: "limit" }] });
  });
  fc.assert(fits, { seed: 1 });
});

test("any text fits, with no half of a character", () => {
  const fits = fc.property(texts, (text) => {
    const cut = fittedText(text, LIMIT, "Ask for less.");
    expect(cut.length).toBeLessThanOrEqual(LIMIT);
    expect(cut.isWellFormed()).toBe(true);
    expect(cut === text || cut.includes("Ask for less.")).toBe(true);
  });
  fc.assert(fits, { seed: 1 });
});

test("a cut keeps the gaps that end a result", () => {
  const routes = Array.from({ length: 900 }, (_, at) => `GET /${at}`);
  expect(fittedText([...routes, "Not known: a router"].join("\n"), LIMIT, "")).toMatch(/^GET \/0\n.*a router$/s);
  const { gaps, ...cut } = fittedJson({ routes, gaps: [{ reason: "unknown-router" }] }, LIMIT, "");
  expect(gaps).toMatchObject([{ reason: "unknown-router" }, { reason: "limit" }]);
  expect(cut.routes).toEqual(routes.slice(0, cut.routes.length));
  expect(gaps[1].detail).toContain(`routes has ${cut.routes.length} of 900 items`);
});
