// Where imports lead, which packages there are and which toolchain is selected, against the go command, in generated
// layouts. The module cache is made up, so nothing is downloaded.
import { spawnSync } from "node:child_process";
import { hash } from "node:crypto";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { openProgram } from "../../src/program/program.ts";
import { DEFAULT_TARGET } from "../../src/program/settings.ts";
import { projectOf } from "../project.ts";

const SEED = Number(process.env.SEED ?? 1);
const LAYOUTS = 150;
/** Each may require only later ones. The second lies inside the first's path. */
const DEPENDENCIES = ["x.test/a", "x.test/a/nested", "x.test/Big", "x.test/c", "x.test/d"];
const VERSIONS = ["v1.2.0-rc.1", "v1.2.0-rc.1.2", "v1.2.0", "v1.10.0"];
const FOLDERS = "web web/gen tools tools/x _old .hid a/testdata in/vendor in/vendor/sub in/vendors".split(" ");

function chooser() {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed: SEED, numRuns: 30_000 });
  const pick = (...choices) => choices[numbers.pop() % choices.length];
  return { pick, some: (list, oneIn = 2) => list.filter(() => numbers.pop() % oneIn === 0) };
}

const escaped = (path) => path.replace(/[A-Z]/g, (letter) => `!${letter.toLowerCase()}`);
const sourceImporting = (paths) => `package p\n${paths.map((path) => `import _ "${path}"\n`).join("")}`;
const sumOf = (text) => `h1:${hash("sha256", `${hash("sha256", text)}  go.mod\n`, "base64")}`;
const linesOf = (text) => text.split("\n").filter(Boolean).sort();

function machine() {
  const top = projectOf({});
  const env = {
    PATH: process.env.PATH,
    HOME: top.path("home"),
    GOMODCACHE: top.path("cache"),
    GOENV: "off",
    GOPROXY: "off",
    GOSUMDB: "off",
    GOTOOLCHAIN: "local",
  };
  top.write("home/.config/go/telemetry/mode", "off");
  const go = (cwd, extra, ...args) => spawnSync("go", args, { cwd, env: { ...env, ...extra }, encoding: "utf8" });
  const open = (root, extra) =>
    openProgram(
      { root, build: DEFAULT_TARGET, dependencies: "read", exclude: [], layers: {} },
      { env: { ...env, ...extra } },
    );
  return { top, go, open };
}

/** Returns the text of a go.sum for all of it. */
function fillCache(top, { pick, some }) {
  let sums = "";
  for (const [at, path] of DEPENDENCIES.entries()) {
    for (const version of VERSIONS) {
      const needs = some(DEPENDENCIES.slice(at + 1), 3);
      const requires = needs.map((each) => `require ${each} ${pick(...VERSIONS)}\n`).join("");
      // Only a main module's replacements count.
      const goMod = `module ${path}\ngo ${pick("1.13", "1.17")}\n${requires}replace x.test/d => ./none\n`;
      const download = `cache/cache/download/${escaped(path)}/@v/${version}`;
      top.write(`${download}.mod`, goMod);
      top.write(`${download}.info`, JSON.stringify({ Version: version }));
      top.write(`${download}.ziphash`, sumOf(path));
      top.write(`cache/${escaped(path)}@${version}/go.mod`, goMod);
      top.write(`cache/${escaped(path)}@${version}/p.go`, sourceImporting(needs));
      sums += `${path} ${version} ${sumOf(path)}\n${path} ${version}/go.mod ${sumOf(goMod)}\n`;
    }
  }
  return sums;
}

function replacement({ pick }, path, up) {
  const from = pick(path, `${path} ${pick(...VERSIONS)}`);
  return `replace ${from} => ${pick(`${up}/forks/${path}`, `${path} ${pick(...VERSIONS)}`)}\n`;
}

/** Writes the modules app and lib, and perhaps a go.work and a vendor folder. Returns the environment to use. */
function writeLayout(top, go, name, sums, choose) {
  const { pick, some } = choose;
  const write = (path, text) => top.write(`${name}/${path}`, text);
  for (const path of DEPENDENCIES) {
    write(`forks/${path}/go.mod`, `module ${path}\ngo 1.13\n`);
    write(`forks/${path}/p.go`, "package p\n");
  }
  const lib = pick("x.test/lib", "x.test/c");
  for (const [folder, path] of Object.entries({ app: "x.test/app", lib })) {
    const needs = some(DEPENDENCIES.filter((each) => each !== path && (folder === "app" || each === "x.test/d")));
    const required = [...new Set([...needs, ...some(DEPENDENCIES, 4)])].filter((each) => each !== path);
    const lines = [
      `module ${pick(path, `"${path}"`)} // a comment\n`,
      pick("", "go 1.13\n", "go 1.16\n", "go 1.17\n", "go 1.22.0\n"),
      `require (\n${required.map((each) => `\t${each} ${pick(...VERSIONS)}\n`).join("")})\n`,
      ...some([...DEPENDENCIES, ...DEPENDENCIES], 10).map((each) => replacement(choose, each, "..")),
      ...some(DEPENDENCIES, 10).map((each) => `exclude ${each} ${pick(...VERSIONS)}\n`),
      ...some(["./tools", "gen", "web/gen/", "./gen"], 5).map((each) => `ignore ${each}\n`),
    ];
    write(`${folder}/go.mod`, lines.join("").replaceAll("\n", pick("\n", "\r\n")));
    write(`${folder}/go.sum`, sums);
    write(`${folder}/p.go`, sourceImporting(needs));
    // Go adds what a go.mod lacks, as it has for any module that builds.
    if (pick(true, true, false)) go(top.path(`${name}/${folder}`), {}, "list", "-mod=mod", "-deps", ".");
  }
  for (const folder of some(FOLDERS)) write(`app/${folder}/p.go`, "package p\n");
  const app = top.path(`${name}/app`);
  if (pick(true, false, false)) go(app, {}, "mod", "vendor");
  const work = pick(null, "go.work", "go.work", "dev.work");
  const env = { GOFLAGS: pick("", "", "", "-mod=readonly", "-trimpath --mod=mod", "-mod=vendor") };
  if (!work) return env;
  const replaces = some(DEPENDENCIES, 6).map((each) => replacement(choose, each, "."));
  write(work, `go 1.22.0\nuse (\n\t./app\n${pick("\tlib\n", "\t./lib/\n", "")})\n${replaces.join("")}`);
  const GOWORK = pick("", "auto", "off", top.path(`${name}/${work}`));
  if (pick(true, false, false)) go(app, { GOWORK }, "work", "vendor");
  return { ...env, GOWORK };
}

test("imports lead where go list says, and the packages are those that it lists", async () => {
  const { top, go, open } = machine();
  const choose = chooser();
  const sums = fillCache(top, choose);
  const kinds = { cache: 0, vendor: 0, forks: 0, lib: 0 };
  let judged = 0;
  for (let number = 0; number < LAYOUTS; number++) {
    const env = writeLayout(top, go, `layout${number}`, sums, choose);
    const root = top.path(`layout${number}/app`);
    const listed = go(root, env, "list", "-deps", "-f", "{{.ImportPath}} {{.Dir}}", "./...");
    // Such as an inconsistent vendor folder, or -mod=mod in a workspace.
    if (listed.status !== 0) continue;
    const program = await open(root, env);
    const reached = new Set(program.packages());
    for (const each of reached)
      for (const path of each?.importPaths() ?? []) reached.add(program.importPackage(path, each));
    const ours = [...reached].map((each) => `${each?.path} ${each?.folder.path}`).sort();
    const about = `layout ${number}, ${JSON.stringify(env)}\n${top.read(`layout${number}/app/go.mod`)}`;
    expect(ours, about).toEqual(linesOf(listed.stdout));
    judged++;
    for (const kind of Object.keys(kinds)) kinds[kind] += Number(new RegExp(`/${kind}(?:/x|\n)`).test(listed.stdout));
  }
  expect(judged).toBeGreaterThan(LAYOUTS / 3);
  expect(Object.entries(kinds).filter(([, count]) => count === 0)).toEqual([]);
});

test("the toolchain is the one that go would download", async () => {
  const { top, go, open } = machine();
  const { pick } = chooser();
  const names = ["go1.21.0", "go1.98.0", "go1.98.2", "go1.98.10", "go1.99rc1", "go1.99.0"];
  const rootOf = (name) => top.path(`toolchains/golang.org/toolchain@v0.0.1-${name}.linux-amd64`);
  for (const name of names) projectOf({ "src/runtime/r.go": "package runtime" }, rootOf(name));
  const installed = go(top.root, {}, "env", "GOROOT").stdout.trim();
  const versions = () =>
    `go ${pick("1.20", "1.21.0", "1.98", "1.98.2", "1.99rc1", "1.99")}\n` +
    pick("", "", "toolchain default\n", `toolchain ${pick(...names)}\n`);
  const seen = new Set();
  for (let number = 0; number < LAYOUTS; number++) {
    const files = { "go.mod": `module m\n${versions()}`, ...pick({}, { "go.work": `${versions()}use .\n` }) };
    const { root } = projectOf(files, top.path(`layout${number}`));
    const GOTOOLCHAIN = pick("auto", "auto", "local", "local+auto", pick(...names), `${pick(...names)}+auto`);
    const env = { GOTOOLCHAIN, GOWORK: pick("", "", "off") };
    const name = /downloading (go\S+)/.exec(go(root, env, "version").stderr)?.[1];
    const program = await open(root, { ...env, GOMODCACHE: top.path("toolchains") });
    expect(program.importPackage("runtime", null).folder.path, JSON.stringify({ files, env })).toBe(
      program.files.realPath(join(name ? rootOf(name) : installed, "src/runtime")),
    );
    seen.add(name);
  }
  expect(seen.size).toBe(names.length + 1);
});
