// Exports the graph of some packages, as data for the library or as JSON or YAML. A large export uses several threads.
import { availableParallelism, totalmem } from "node:os";
import { getHeapStatistics } from "node:v8";
import { Worker } from "node:worker_threads";
import { MistakeError, mistakeIn } from "../../notes/mistake.ts";
import type { Package } from "../../program/package.ts";
import { openProgram, type Program } from "../../program/program.ts";
import type { ProgramSettings } from "../../program/settings.ts";
import { packagesMatching, patternProblem } from "../../resolve/patterns.ts";
import { limitHeapGrowth } from "../../workspace/heap.ts";
import { recordsOf } from "./declarations.ts";
import { GRAPH_VERSION, type GraphData } from "./format.ts";
import { merged } from "./load.ts";
import { type Exported, exportShare, type Job } from "./share.ts";
import type { GraphFormat } from "./spelling.ts";
import { threadsFor } from "./threads.ts";

const WORKER_HEAP_MIB = 4096;

function packagesOf(program: Program, patterns: readonly string[]): Package[] {
  const lists = (patterns.length > 0 ? patterns : ["./..."]).map((pattern) => ({
    pattern,
    found: packagesMatching(program, pattern),
  }));
  const problems = lists
    .filter(({ found }) => found.length === 0)
    .map(({ pattern }) => patternProblem(program, pattern));
  if (problems.length > 0)
    throw new MistakeError(
      problems.map(({ message, hint }) => mistakeIn(null, message, hint)),
      1,
    );
  return [...new Set(lists.flatMap(({ found }) => found))];
}

export function graphData(program: Program, patterns: readonly string[]): GraphData {
  return { version: GRAPH_VERSION, ...merged(packagesOf(program, patterns).map(recordsOf)) };
}

/** Gives each package's output in order. The bytes do not depend on which thread exported the package. */
export async function exportGraph(
  settings: ProgramSettings,
  patterns: readonly string[],
  format: GraphFormat,
  progress: (done: number, all: number) => void,
): Promise<{ shares: Exported[]; warnings: string[] }> {
  const opened: { program: Program | null } = { program: null };
  const { job, threads, warnings } = await plan(opened, settings, patterns, format);
  if (threads > 1) limitHeapGrowth(30);
  const shares: Exported[] = [];
  const take = (share: Exported): void => {
    shares.push(share);
    progress(
      job.claims.reduce((sum, each) => sum + each, 0),
      job.packages.length,
    );
  };
  const helpers = Array.from({ length: threads - 1 }, (_, index) => {
    const start = Math.floor((job.packages.length * (index + 1)) / threads);
    const worker = new Worker(new URL("graph.worker.js", import.meta.url), {
      workerData: { ...job, start },
      resourceLimits: { maxOldGenerationSizeMb: WORKER_HEAP_MIB },
    });
    return new Promise((resolve, reject) => worker.on("message", take).on("error", reject).on("exit", resolve));
  });
  await Promise.all([exportShare(job, opened, take), ...helpers]);
  return { shares: shares.sort((a, b) => a.index - b.index), warnings };
}

async function plan(
  opened: { program: Program | null },
  settings: ProgramSettings,
  patterns: readonly string[],
  format: GraphFormat,
): Promise<{ job: Job; threads: number; warnings: string[] }> {
  opened.program = await openProgram(settings);
  const found = packagesOf(opened.program, patterns);
  const packages = found.map(({ folder, path, isTest, external }) => ({ folder: folder.path, path, isTest, external }));
  const claims = new Int32Array(new SharedArrayBuffer(4 * packages.length));
  const files = {
    exported: found.reduce((sum, each) => sum + each.files().length, 0),
    all: opened.program.packageFolders().reduce((sum, each) => sum + each.candidates().length, 0),
  };
  const { threads, heapBytes } = threadsFor(files, {
    cores: Math.min(availableParallelism(), packages.length),
    memoryBytes: Math.min(totalmem(), process.constrainedMemory() || Infinity),
    heapLimitBytes: Math.min(getHeapStatistics().heap_size_limit, WORKER_HEAP_MIB * 2 ** 20),
  });
  return {
    job: { settings, format, packages, claims, start: 0, heapBytes },
    threads,
    warnings: opened.program.warnings(),
  };
}
