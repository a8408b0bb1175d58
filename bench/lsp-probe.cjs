// Loaded into the language server and each of its threads, to tell their memory when asked.
const { BroadcastChannel, isMainThread } = require("node:worker_threads");

const THREADS = 2;
const channel = new BroadcastChannel("memory");
channel.unref();

function live() {
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

if (isMainThread) {
  process.on("message", () => {
    const sizes = [live()];
    channel.onmessage = ({ data }) => {
      if (sizes.push(data) > THREADS)
        process.send({ resident: process.memoryUsage.rss() / 2 ** 20, live: sizes.reduce((a, b) => a + b) });
    };
    channel.postMessage("weigh");
  });
} else channel.onmessage = ({ data }) => data === "weigh" && channel.postMessage(live());
