// Which function recovers a panic at the end of a path.
import { expect, test } from "vitest";
import { pathsIn } from "./check.ts";
import { RECOVER_CASES } from "./recover-cases.ts";

test.each(RECOVER_CASES)("$name", async ({ source, by }) => {
  const { data } = await pathsIn(source, "boom");
  const [path, ...others] = data.matches.flatMap(({ paths }) => paths);
  expect(others).toEqual([]);
  expect(path.steps[0].id).toBe("p.run");
  expect(path).toMatchObject({ recoverable: by !== null, recoveredBy: by && `p.${by}`, conditional: false });
  expect(path.steps.filter(({ recovers }) => recovers).map(({ id }) => id)).toEqual(
    by && by !== "boom" ? [`p.${by}`] : [],
  );
});

test("a defer under a condition recovers conditionally, unless a caller always does", async () => {
  const { data } = await pathsIn(
    `
    func boom() {}
    func serve(safe bool) {
      if safe {
        defer func() { recover() }()
      }
      boom()
    }
    func bare() { serve(false) }
    func guarded() {
      defer func() { recover() }()
      serve(false)
    }`,
    "boom",
  );
  expect(
    data.matches[0].paths.map(({ conditional, steps }) => [conditional, steps.map(({ recovers }) => recovers)]),
  ).toEqual([
    [true, [false, true]],
    [false, [true, true]],
  ]);
});

test("a merged path is recoverable only if all that it stands for are", async () => {
  const fixture = `
    func boom() {}
    func a() { boom() }
    func run() {
      defer func() { recover() }()
      a()
      go a()
    }`;
  const marks = async (simple) =>
    (await pathsIn(fixture, "boom", { simple })).data.matches[0].paths.map(({ recoverable }) => recoverable);
  expect(await marks(false)).toEqual([true, false]);
  expect(await marks(true)).toEqual([false]);
});
