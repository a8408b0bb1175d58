// Decides how many threads an export runs on, and how much heap each may fill before it opens the program anew.

/** Each thread reads the project for itself, so more of them cost more memory than they save time. */
const MAX_THREADS = 4;
/** Below this, reading the project twice costs more than a second thread saves. */
const MIN_FILES_FOR_THREADS = 600;
/** For each thread. An old program lingers until it is collected, so the process takes several times as much. */
const HEAP_MIB = { alone: 450, withOthers: 330 };
const MEMORY_PER_HEAP = 2.5;
/**
 * Past this many files, the allowed heap grows with the project. Searches cover the whole project, so with a fixed heap
 * a large enough project would make a thread reopen the program after every package.
 */
const FILES_PER_HEAP = 5000;
/** Growth is measured from when the old program was collected, and the new program may hold a gigabyte by then. */
const MAX_SHARE_OF_HEAP_LIMIT = 0.45;

export interface Machine {
  cores: number;
  memoryBytes: number;
  heapLimitBytes: number;
}

export function threadsFor(
  files: { exported: number; all: number },
  machine: Machine,
): { threads: number; heapBytes: number } {
  const growth = Math.max(1, files.all / FILES_PER_HEAP);
  const heapOf = (mib: number): number =>
    Math.min(mib * 2 ** 20 * growth, machine.heapLimitBytes * MAX_SHARE_OF_HEAP_LIMIT);
  const affordable = Math.floor(machine.memoryBytes / (MEMORY_PER_HEAP * heapOf(HEAP_MIB.withOthers)));
  const threads = files.exported < MIN_FILES_FOR_THREADS ? 1 : Math.min(MAX_THREADS, machine.cores, affordable);
  return threads > 1
    ? { threads, heapBytes: heapOf(HEAP_MIB.withOthers) }
    : { threads: 1, heapBytes: heapOf(HEAP_MIB.alone) };
}
