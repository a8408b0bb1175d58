// Loaded into the watcher, to tell its memory when asked.
process.on("message", () => {
  globalThis.gc();
  const { rss, heapUsed, external } = process.memoryUsage();
  const peak = process.resourceUsage().maxRSS / 1024;
  process.send({ resident: rss / 2 ** 20, live: (heapUsed + external) / 2 ** 20, mib: peak });
});
process.channel?.unref();
