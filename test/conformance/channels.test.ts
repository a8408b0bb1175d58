// `channels` on real functions of the installed standard library, with its diagrams drawn by the real Mermaid.
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectOf } from "../project.ts";
import { runTool, TOOL_PATH } from "./tools.ts";

test.each([
  [
    "net.sysDialer.dialParallel",
    ["startRacer > sysDialer.dialParallel: results", "sysDialer.dialParallel > startRacer: returned"],
  ],
  [
    "net/http.timeoutHandler.ServeHTTP",
    [
      "timeoutHandler.ServeHTTP$1 > timeoutHandler.ServeHTTP: done",
      "timeoutHandler.ServeHTTP$1 > timeoutHandler.ServeHTTP: panicChan",
    ],
  ],
])("%s has its messages, in a diagram that fits a page", { timeout: 120_000 }, (name, expected) => {
  const root = join(runTool("go", ["env", "GOROOT"]).trim(), "src");
  const project = projectOf({ ".yeahwoogo.yml": `root: ${JSON.stringify(root)}\n` });
  const run = (...args) => project.run(["channels", name, ...args], { env: { PATH: TOOL_PATH } });
  const { goroutines, channels, messages } = JSON.parse(run("--format", "json").stdout);
  const called = (id) => [...goroutines, ...channels].find((each) => each.id === id).name.replace(/#\d+$/, "");
  expect(messages.map(({ from, to, channel }) => `${called(from)} > ${called(to)}: ${called(channel)}`)).toEqual(
    expect.arrayContaining(expected),
  );
  expect(channels.filter(({ warning }) => warning)).toEqual([]);

  const lines = run("--format", "mermaid").stdout.split("\n");
  expect(lines.filter((line) => line.includes("participant")).length).toBeLessThanOrEqual(6);
  expect(lines.length).toBeLessThan(80);
  expect(run("--out", "talk.svg")).toMatchObject({ status: 0 });
  expect(project.read("talk.svg")).toContain(expected[0].split(": ")[1]);
});
