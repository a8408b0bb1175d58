// Decides whether a file belongs to the build, by its name and its `//go:build` or `// +build` lines.
import type { BuildTarget } from "./settings.ts";

const words = (list: string): ReadonlySet<string> => new Set(list.split(" "));

export const SYSTEMS = words(
  "aix android darwin dragonfly freebsd hurd illumos ios js linux nacl netbsd openbsd plan9 solaris wasip1 windows zos",
);
export const ARCHITECTURES = words(
  "386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm",
);
const UNIX = words("aix android darwin dragonfly freebsd hurd illumos ios linux netbsd openbsd solaris");
const ALSO_COUNTS_AS: Record<string, string> = { android: "linux", illumos: "solaris", ios: "darwin" };
const REGISTER_ABI = words("amd64 arm64 loong64 ppc64 ppc64le riscv64 s390x");
const DEFAULT_FEATURES = words(
  "amd64.v1 arm64.v8.0 386.sse2 arm.5 arm.6 arm.7 ppc64.power8 ppc64le.power8 riscv64.rva20u64",
);
const DEFAULT_EXPERIMENTS = words(
  "aliastypeparams coverageredesign dwarf5 greenteagc randomizedheapbase64 spinbitmutex swissmap synchashtriemap",
);
/** Release tags up to this one hold. It is fixed, since the host's Go must not change a page. */
export const NEWEST_GO = 27;

function holds(tag: string, target: BuildTarget): boolean {
  if (tag === target.goos || tag === target.goarch || tag === "gc" || target.tags.includes(tag)) return true;
  if (tag === "cgo") return target.cgo;
  if (tag === "unix") return UNIX.has(target.goos);
  if (/^go1\.\d+$/.test(tag)) return Number(tag.slice(4)) <= NEWEST_GO;
  if (tag.startsWith("goexperiment.regabi")) return REGISTER_ABI.has(target.goarch);
  if (tag.startsWith("goexperiment.")) return DEFAULT_EXPERIMENTS.has(tag.slice("goexperiment.".length));
  return tag === ALSO_COUNTS_AS[target.goos] || (tag.startsWith(`${target.goarch}.`) && DEFAULT_FEATURES.has(tag));
}

export function isTestFile(name: string): boolean {
  return name.endsWith("_test.go");
}

export function nameAllows(name: string, target: BuildTarget): boolean {
  if (!name.endsWith(".go") || name.startsWith(".") || name.startsWith("_")) return false;
  if (isTestFile(name) && !target.tests) return false;
  if (!name.includes("_")) return true;
  const suffixes = (name.split(".", 1)[0] ?? "").split("_").slice(1);
  if (suffixes.at(-1) === "test") suffixes.pop();
  const last = suffixes.at(-1) ?? "";
  const before = suffixes.at(-2) ?? "";
  if (SYSTEMS.has(before) && ARCHITECTURES.has(last)) return holds(before, target) && holds(last, target);
  return SYSTEMS.has(last) || ARCHITECTURES.has(last) ? holds(last, target) : true;
}

/** `preamble` is all that stands above the package clause. */
export function constraintsAllow(preamble: string, target: BuildTarget): boolean {
  if (!preamble.includes("build")) return true;
  const lines = preamble.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, (comment) => (comment.startsWith("//") ? comment : "x"));
  const modern = /^[ \t]*\/\/go:build[ \t](.*)/m.exec(lines)?.[1];
  if (modern !== undefined) return evaluate(modern, target);
  const aboveDoc = lines.slice(0, Math.max(0, lines.lastIndexOf("\n\n")));
  const term = (tag: string): boolean => (tag.startsWith("!") ? !holds(tag.slice(1), target) : holds(tag, target));
  return [...aboveDoc.matchAll(/^[ \t]*\/\/[ \t]*\+build[ \t]+(.*)/gm)].every(([, options = ""]) =>
    options.split(/\s+/).some((option) => option.split(",").every(term)),
  );
}

function evaluate(expression: string, target: BuildTarget): boolean {
  // Go itself refuses longer expressions, and the cut bounds the recursion.
  const tokens = (expression.match(/&&|\|\||[!()]|[\w.\u0080-\uffff]+/g) ?? []).slice(0, 2000).reverse();
  const take = (token: string): boolean => tokens.at(-1) === token && tokens.pop() !== undefined;
  const operand = (): boolean => {
    if (take("!")) return !operand();
    if (!take("(")) return holds(tokens.pop() ?? "", target);
    const inner = either();
    take(")");
    return inner;
  };
  const both = (): boolean => {
    let result = operand();
    while (take("&&")) result = operand() && result;
    return result;
  };
  const either = (): boolean => {
    let result = both();
    while (take("||")) result = both() || result;
    return result;
  };
  return either();
}
