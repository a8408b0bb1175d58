// A thread that helps with a large export.
import { parentPort, workerData } from "node:worker_threads";
import { exportShare } from "./share.ts";

void exportShare(workerData, { program: null }, (exported) => {
  parentPort?.postMessage(
    exported,
    exported.spelled.flatMap(({ buffer }) => (buffer instanceof ArrayBuffer && buffer.byteLength > 0 ? [buffer] : [])),
  );
});
