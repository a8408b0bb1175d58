// `fuzz --write`: puts a harness beside each target that is shown, and says why where it puts none.
import { join } from "node:path";
import { functionsIn } from "../analysis/fuzz/rank.ts";
import { isConfined } from "../notes/confinement.ts";
import { type Mistake, MistakeError, mistakeIn, reasonOf } from "../notes/mistake.ts";
import type { Declaration } from "../program/declaration.ts";
import { openProgram } from "../program/program.ts";
import { createAtomically } from "../publish/atomic.ts";
import { funcOf } from "../resolve/functions.ts";
import { packagesMatching } from "../resolve/patterns.ts";
import { harnessFor, harnessName } from "../tools/fuzz/harness.ts";
import { counted } from "../views/counted.ts";
import type { FuzzData } from "../views/fuzz/data.ts";
import type { ViewRun } from "./commands.ts";
import { say, shown } from "./terminal.ts";

export async function writeHarnesses({ config, data }: ViewRun): Promise<void> {
  // The flag belongs to the fuzz view alone.
  const { targets, pattern } = data as FuzzData;
  // Test files hold mocks, and names that a harness must not take.
  const build = { ...config.program.build, tests: true };
  const program = await openProgram({ ...config.program, build, dependencies: "read" });
  const funcs = functionsIn(packagesMatching(program, pattern));
  const mistakes: Mistake[] = [];
  const commands: string[] = [];
  for (const target of targets) {
    const declaration = funcs.find(
      ({ id, declaration }) => id === target.id && declaration?.file.relative === target.file,
    )?.declaration;
    if (!declaration) continue;
    const { name, fileName } = harnessName(declaration);
    const { folder } = declaration.package;
    const path = join(folder.path, fileName);
    const [other] = [folder.package, folder.testPackage].flatMap((each) => each.lookup(name));
    const harness = other
      ? { reason: `${name} exists in ${shown(other.file.path)}` }
      : harnessFor(funcOf(declaration), hasAny(declaration));
    try {
      if ("reason" in harness) say(`skipped ${target.name}: ${harness.reason}`);
      else if (!isConfined(config.boundary, folder.path))
        mistakes.push(
          mistakeIn(path, "the harness would lie outside the project", "Run the command in that tree, with -C."),
        );
      else if (!createAtomically(path, harness.text)) say(`skipped ${target.name}: ${shown(path)} exists`);
      else {
        say(`wrote ${shown(path)}`);
        commands.push(`go test -C ${shown(folder.path) || "."} -fuzz '^${name}$'`);
      }
    } catch (error) {
      mistakes.push(mistakeIn(path, `cannot write the file: ${reasonOf(error)}`));
    }
  }
  say(
    `${counted(commands.length, "harness", "harnesses")} written${commands[0] ? `. To run the first: ${commands[0]}` : ""}`,
  );
  if (mistakes.length > 0) throw new MistakeError(mistakes, 1);
}

function hasAny({ package: { module, program } }: Declaration): boolean {
  const text = module && program.files.read(join(module.folder, "go.mod"))?.toString();
  return !text || Number(/^go\s+1\.(\d+)/m.exec(text)?.[1] ?? 0) >= 18;
}
