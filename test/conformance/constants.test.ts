// The types and values of constants against go/types, in the standard library and in a package of rare cases.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { constantsIn } from "../../src/analysis/types/values.ts";
import { openProgram } from "../../src/program/program.ts";
import { DEFAULT_TARGET } from "../../src/program/settings.ts";
import { quoted } from "../../src/resolve/byte-strings.ts";
import { typeText } from "../../src/resolve/type-text.ts";

const root = fileURLToPath(new URL("constants", import.meta.url));

function spelled(value) {
  if (typeof value === "string") return quoted(value);
  if (value === null || typeof value !== "object") return String(value);
  return [value.real, value.imaginary]
    .flatMap((part) => (part ? `${part.numerator}/${part.denominator}` : []))
    .join(" ");
}

test.each([
  ["amd64", ["std"], 9000],
  ["386", ["runtime", "math", "syscall"], 2500],
])("constants on %s are those of go/types", { timeout: 600_000 }, async (goarch, patterns, atLeast) => {
  const go = (args, env = {}) =>
    execFileSync("go", args, { cwd: root, env: { ...process.env, ...env }, encoding: "utf8", maxBuffer: 2 ** 30 });
  const target = { GOOS: "linux", GOARCH: goarch, CGO_ENABLED: "0" };
  const listed = go(["list", "-f", "{{if .GoFiles}}{{.ImportPath}}{{end}}", ...patterns, "./tricky"], target);
  const paths = listed.split("\n").filter((path) => path && !/^vendor\/|^unsafe$/.test(path));
  const expected = JSON.parse(
    go(["run", "-buildvcs=false", "-exec", `env GOOS=linux GOARCH=${goarch} CGO_ENABLED=0`, ".", ...paths]),
  );
  const build = { ...DEFAULT_TARGET, goos: "linux", goarch, cgo: false };
  const program = await openProgram({ root, build, dependencies: "read", exclude: [], layers: {} });
  const wrong = [];
  let count = 0;
  for (const path of paths) {
    const specs = program.importPackage(path, null).declarations();
    const ours = new Map(
      constantsIn(specs.filter(({ keyword }) => keyword === "const")).map((each) => [each.name, each]),
    );
    for (const [name, theirs] of Object.entries(expected[path])) {
      const constant = ours.get(name);
      const said = constant && `${typeText(constant.type())} = ${spelled(constant.exact())}`;
      if (said !== theirs)
        wrong.push(`${path}.${name}: ${said?.slice(0, 150)}, but go/types has ${theirs.slice(0, 150)}`);
      count++;
    }
  }
  expect(wrong).toEqual([]);
  expect(count).toBeGreaterThan(atLeast);
  console.log(`${count} constants in ${paths.length} packages`);
});
