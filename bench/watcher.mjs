// Runs `docs --watch` on a tree, saves Go files in it, and waits for each save to show in its page.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, watch, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { CLI, environment } from "./measure.mjs";
import { EDITED } from "./notes.mjs";

const PROBE = fileURLToPath(new URL("probe.cjs", import.meta.url));
const PATIENCE_MS = 120_000;

/**
 * Calls `work` with `save()` and `memory()`. A save gives the milliseconds until the `page` that shows the edit is
 * written, and until the watcher says that `all` pages are current.
 */
export async function watching(tree, work, edited = EDITED) {
  const pages = join(tree, "pages");
  mkdirSync(pages, { recursive: true });
  const originals = edited.map(({ file }) => readFileSync(join(tree, "src", file), "utf8"));
  const options = { cwd: tree, env: environment(tree), stdio: ["ignore", "ignore", "pipe", "ipc"] };
  const child = spawn(process.execPath, ["--expose-gc", "--require", PROBE, CLI, "docs", "--watch"], options);
  const closed = once(child, "close");
  let log = "";
  let lastLine = 0;
  child.stderr.on("data", (chunk) => {
    if (/ changed: wrote | in pages/.test(chunk)) lastLine = performance.now();
    log = (log + chunk).slice(-2000);
    if (String(chunk).includes("error:")) child.kill();
  });
  const changes = watch(pages);
  let saves = 0;

  async function save() {
    const n = saves++ % edited.length;
    const { file, opening, focus } = edited[n];
    const mark = `"save ${saves}"`;
    const body = originals[n].indexOf("{\n", originals[n].indexOf(opening)) + 2;
    const text = `${originals[n].slice(0, body)}\t_, _ = ${focus}, ${mark}\n${originals[n].slice(body)}`;
    const page = join(pages, `slice-${n}.md`);
    const start = performance.now();
    writeFileSync(join(tree, "src", file), text);
    while (!existsSync(page) || !readFileSync(page, "utf8").includes(mark)) {
      if (child.exitCode !== null || child.killed || performance.now() - start > PATIENCE_MS) {
        throw new Error(`docs --watch did not update ${page}:\n${log}`);
      }
      await once(changes, "change", { signal: AbortSignal.timeout(1000) }).catch(() => {});
    }
    const shown = performance.now();
    while (lastLine < start) await once(child.stderr, "data", { signal: AbortSignal.timeout(PATIENCE_MS) });
    return { page: shown - start, all: Math.max(shown, lastLine) - start };
  }

  async function memory() {
    child.send("memory");
    return (await once(child, "message", { signal: AbortSignal.timeout(PATIENCE_MS) }))[0];
  }

  try {
    // The first build may be what shows the first save. The second is seen only by a watcher that is ready.
    await save();
    await sleep(1000);
    await save();
    return await work({ save, memory });
  } finally {
    changes.close();
    child.kill();
    await closed;
    for (const [n, { file }] of edited.entries()) writeFileSync(join(tree, "src", file), originals[n]);
  }
}
