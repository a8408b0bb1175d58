import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { command } from "../project.ts";
import { graphCalls, report, score } from "./judge/compare.mjs";
import { judge } from "./judge/judge.mjs";

const root = join(execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim(), "src");

function check(options) {
  // Go counts its vendored packages into `std` and `cmd`. To the product they are dependencies.
  const expected = judge({ root, ...options }).filter(({ file }) => !/(?:^|\/)vendor\//.test(file));
  const result = score(expected, graphCalls({ root, cli: command(), ...options }));
  console.log(report(result, { root }));
  expect(result.precision).toBe(1);
  expect(result.recall).toBe(1);
  return result.expected;
}

test("go/types agrees on the callees of std and cmd", { timeout: 1_200_000 }, () => {
  expect(check({ patterns: ["std", "cmd"] })).toBeGreaterThan(150_000);
});

test("go/types agrees on test files, where generics are used most", { timeout: 600_000 }, () => {
  expect(
    check({ patterns: ["slices", "maps", "iter", "sync/...", "container/...", "log/slog"], tests: true }),
  ).toBeGreaterThan(3000);
});
