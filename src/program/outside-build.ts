// Finds declarations in files that the settings leave out, and the least change of settings that brings each in.
// Blind to the folders that Go itself ignores, such as testdata, and to a file that needs many tags changed at once.
import { ARCHITECTURES, constraintsAllow, nameAllows, SYSTEMS } from "./constraints.ts";
import type { Declaration } from "./declaration.ts";
import type { Folder } from "./folder.ts";
import { childOf } from "./layout.ts";
import type { Program } from "./program.ts";
import type { BuildTarget } from "./settings.ts";
import { SourceFile } from "./source-file.ts";

/** Go knows these names in constraints, but builds for none of them, and the configuration refuses them. */
const RESERVED = /^(?:nacl|amd64p32|armbe|arm64be|mips64p32(?:le)?|ppc|riscv|s390|sparc)$/;
/** These follow from the other settings or from the compiler. */
const IMPLIED = /^(?:cgo|unix|gc|go1\.\d+)$/;
const MAX_TAGS = 8;

/** The declarations of a name in the files outside the build, in the project and in the `external` folders. */
export function declarationsOutside(program: Program, name: string, external: readonly Folder[]): Declaration[] {
  // Reading these files through the program itself would add their faults to its warnings.
  const whole = program.withSettings({ exclude: [] });
  const paths = (program.settings.exclude.length > 0 ? whole : program).packageFolders().map(({ path }) => path);
  const folders = [
    ...paths.map((path) => whole.folderAt(path)),
    ...external.map(({ path, importPath }) => whole.folderAt(path, importPath ?? undefined)),
  ];
  return folders.flatMap((folder) => {
    program.checkpoint();
    const { files, testFiles } = program.folderAt(folder.path).contents();
    const inside = new Set([...files, ...testFiles].map((file) => file.name));
    return (program.files.list(folder.path) ?? [])
      .filter((entry) => entry.kind === "file" && /^[^._].*\.go$/.test(entry.name) && !inside.has(entry.name))
      .map((entry) => entry.name)
      .sort()
      .flatMap((file) => new SourceFile(folder, file, childOf(folder.path, file)).named(name))
      .filter(({ names }) => names.includes(name));
  });
}

function* targetsFor(file: SourceFile, now: BuildTarget): Generator<BuildTarget> {
  const lines = file.header.preamble.match(/(?<=^\/\/(?:go:|\s*\+)build\s).*/gm) ?? [];
  const words = lines.flatMap((line) => line.match(/[\p{L}\p{N}_.]+/gu) ?? []);
  const named = [...file.name.split(/[_.]/), ...words].filter((word) => !RESERVED.test(word));
  const tags = [...new Set(words)].filter((tag) => !SYSTEMS.has(tag) && !ARCHITECTURES.has(tag) && !IMPLIED.test(tag));
  let tagLists = [now.tags];
  for (const tag of tags.slice(0, MAX_TAGS)) {
    const toggled = (list: readonly string[]) => (list.includes(tag) ? list.filter((t) => t !== tag) : [...list, tag]);
    tagLists = [...tagLists, ...tagLists.map(toggled)];
  }
  const tests = now.tests || file.isTest;
  const systems = [now.goos, ...named.filter((word) => SYSTEMS.has(word)), "linux", "windows", "darwin", "plan9"];
  const processors = [now.goarch, ...named.filter((word) => ARCHITECTURES.has(word)), "amd64", "arm64", "386", "wasm"];
  for (const goos of new Set(systems))
    for (const goarch of new Set(processors))
      for (const cgo of [now.cgo, !now.cgo])
        for (const list of tagLists) yield { goos, goarch, cgo, tags: list, tests };
}

function changesBetween(a: BuildTarget, b: BuildTarget): number {
  const tags = [...a.tags, ...b.tags].filter((tag) => a.tags.includes(tag) !== b.tags.includes(tag));
  return Number(a.goos !== b.goos) + Number(a.goarch !== b.goarch) + Number(a.cgo !== b.cgo) + tags.length;
}

/** The target nearest to the program's under which the file is part of its folder's package. Null if there is none. */
export function targetIncluding(program: Program, file: SourceFile): BuildTarget | null {
  const now = program.settings.build;
  const { preamble, imports } = file.header;
  const needsCgo = imports.some(({ path }) => path === "C");
  let best: BuildTarget | null = null;
  for (const target of targetsFor(file, now)) {
    if (best && changesBetween(now, target) >= changesBetween(now, best)) continue;
    if ((target.cgo || !needsCgo) && nameAllows(file.name, target) && constraintsAllow(preamble, target)) best = target;
  }
  if (!best) return null;
  const { files, testFiles } = program.withSettings({ build: best, exclude: [] }).folderAt(file.folder.path).contents();
  return [...files, ...testFiles].some(({ name }) => name === file.name) ? best : null;
}
