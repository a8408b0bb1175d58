// One thread's part of an export. Threads claim packages one by one, each starting in a different part
// of the tree, since neighbours need the same declarations.
import { getHeapStatistics } from "node:v8";
import { openProgram, type Program } from "../../program/program.ts";
import type { ProgramSettings } from "../../program/settings.ts";
import { recordsOf } from "./declarations.ts";
import type { GraphPackage } from "./format.ts";
import { type GraphFormat, type Spelled, spellerOf } from "./spelling.ts";

export interface Job {
  settings: ProgramSettings;
  format: GraphFormat;
  packages: { folder: string; path: string; isTest: boolean; external: boolean }[];
  /** Shared between the threads: 1 for each package that is taken. */
  claims: Int32Array;
  start: number;
  /** When its heap has grown by this much, a thread reopens the program, which frees the parsed trees. */
  heapBytes: number;
}

export interface Exported {
  index: number;
  spelled: Spelled;
  summary: Pick<GraphPackage, "errors" | "missing">;
}

export async function exportShare(
  job: Job,
  opened: { program: Program | null },
  deliver: (exported: Exported) => void,
): Promise<void> {
  const { settings, packages, claims, start } = job;
  const spell = await spellerOf(job.format);
  let floor = 0;
  for (let step = 0; step < packages.length; step++) {
    const index = (start + step) % packages.length;
    const wanted = packages[index];
    if (!wanted || Atomics.exchange(claims, index, 1) === 1) continue;
    const used = getHeapStatistics().used_heap_size;
    // The old program's memory comes back only at some later collection.
    floor = Math.min(floor, used);
    if (used - floor > job.heapBytes) [opened.program, floor] = [null, used];
    opened.program ??= await openProgram(settings);
    const folder = wanted.external
      ? opened.program.importPackage(wanted.path, null)?.folder
      : opened.program.folderAt(wanted.folder);
    if (!folder) continue;
    const records = recordsOf(wanted.isTest ? folder.testPackage : folder.package);
    const { errors = [], missing = [] } = records.packages[0] ?? {};
    deliver({ index, spelled: spell(records), summary: { errors, missing } });
  }
}
