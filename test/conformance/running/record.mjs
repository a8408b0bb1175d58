// Runs an instrumented copy of a Go module, and gives what happened. The module's own folder is only read.
// Blind to a `replace` that leads out of the module, since only the module is copied.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { request as httpRequest } from "node:http";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const here = fileURLToPath(new URL(".", import.meta.url));
const PATIENCE_MS = 60_000;
/** How long a goroutine that a request has started may be silent before the next request is sent. */
const QUIET_MS = 100;

function go(cwd, ...args) {
  const env = { ...process.env, GOFLAGS: `${process.env.GOFLAGS ?? ""} -buildvcs=false`.trim() };
  const { status, stdout, stderr, error } = spawnSync("go", args, { cwd, env, encoding: "utf8" });
  if (status !== 0) throw new Error(`go ${args[0]} failed: ${error?.message ?? stderr}`);
  return stdout.trim();
}

/** Gives `work` the instrumented copy, and returns the recording: `{ functions, events }`, with places in the module. */
async function recording(root, work) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "yeahwoogo-running-")));
  try {
    const [copy, home, record] = ["module", "home", "record.jsonl"].map((name) => join(folder, name));
    fs.cpSync(fs.realpathSync(root), copy, {
      recursive: true,
      filter: (path) => ![".git", "node_modules"].includes(basename(path)),
    });
    fs.mkdirSync(home);
    fs.writeFileSync(record, "");
    go(join(here, "instrument"), "run", ".", copy, join(here, "std"), go(copy, "env", "GOROOT"), folder);
    const events = () =>
      fs
        .readFileSync(record, "utf8")
        .split("\n")
        .slice(0, -1)
        .map((line) => JSON.parse(line));
    // Nothing of the user's environment is passed on. Go's own resolver goes through the hooked sockets, and C's would not.
    const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home, GODEBUG: "netdns=go", YEAHWOOGO_RECORD: record };
    const overlay = `-overlay=${join(folder, "overlay.json")}`;
    const more = await work({ copy, env, overlay, events, program: join(folder, "program") });
    const inModule = (place) => {
      const [, file, line] = /^(.*):(\d+)$/.exec(place) ?? [];
      return file?.startsWith(`${copy}/`) ? { file: file.slice(copy.length + 1), line: Number(line) } : null;
    };
    return {
      functions: JSON.parse(fs.readFileSync(join(folder, "functions.json"), "utf8")),
      events: events().map(({ from, stack, ...event }) => ({
        ...event,
        from: from ? inModule(from) : null,
        stack: (stack ?? []).flatMap((place) => inModule(place) ?? []),
      })),
      ...more,
    };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs the tests of some packages, with `-short`. `failed` lists the packages whose tests failed. */
export function recordTests({ root, patterns }) {
  return recording(root, ({ copy, env, overlay, program }) => {
    const failed = [];
    const withTests = "-f={{if or .TestGoFiles .XTestGoFiles}}{{.Dir}}{{end}}";
    const listed = go(copy, "list", overlay, withTests, ...patterns);
    if (!listed) throw new Error(`no package of ${patterns.join(" ")} has tests`);
    for (const cwd of listed.split(/\n+/)) {
      go(cwd, "test", "-c", "-vet=off", "-ldflags=-s -w", overlay, "-o", program);
      const options = { cwd, env, encoding: "utf8", maxBuffer: 2 ** 30 };
      const { status, stdout, stderr } = spawnSync(program, ["-test.timeout=5m", "-test.short"], options);
      const cause = /^(?:--- FAIL|panic:).*/m.exec(`${stdout}${stderr}`)?.[0] ?? `status ${status}`;
      if (status !== 0) failed.push(`.${cwd.slice(copy.length)} (${cause})`);
    }
    return { failed };
  });
}

/**
 * Runs the program `main` until it ends or, if there are `requests`, until it has answered them one after the other.
 * They go to its first TCP listener. An event's `request` is the index of the request that caused the event.
 */
export function recordProgram({ root, main, args = [], env: given = {}, requests = [] }) {
  return recording(root, async ({ copy, env, overlay, events, program }) => {
    go(copy, "build", "-ldflags=-s -w", overlay, "-o", program, main);
    const texts = Object.entries(given).map(([name, value]) => [name, asText(value)]);
    const child = spawn(program, args, {
      cwd: copy,
      env: { ...Object.fromEntries(texts), ...env },
      stdio: ["ignore", "ignore", "pipe"],
      timeout: PATIENCE_MS * (requests.length + 1),
      killSignal: "SIGKILL",
    });
    let errors = "";
    child.stderr.on("data", (text) => {
      errors += text;
    });
    const closed = once(child, "close");
    const awaited = async (what, test) => {
      for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(20)) {
        const found = events().find(test);
        if (found) return found;
        if (child.exitCode !== null || Date.now() > deadline) throw new Error(`${main} did not ${what}:\n${errors}`);
      }
    };
    if (requests.length === 0) return { failed: (await closed)[0] === 0 ? [] : [main] };
    try {
      const listener = await awaited("listen", ({ kind, network }) => kind === "listen" && network === "tcp");
      const statuses = [];
      for (const [index, each] of requests.entries()) {
        const isOwn = ({ request }) => request === String(index);
        statuses.push(await send(listener.text, each, index));
        await awaited(`serve ${each.send} by net/http`, (event) => event.kind === "served" && isOwn(event));
        for (let count = -1; count < events().filter(isOwn).length; await sleep(QUIET_MS))
          count = events().filter(isOwn).length;
      }
      return { failed: [], statuses };
    } finally {
      child.kill("SIGKILL");
      await closed;
    }
  });
}

const asText = (value) => (typeof value === "string" ? value : JSON.stringify(value));

/** Follows no redirect, which could lead to another host. */
async function send(address, { send: line, headers = {}, body }, index) {
  const [method, path] = line.split(" ");
  const sent = httpRequest(`http://${address}`, {
    method,
    path,
    headers: { ...headers, "Yeahwoogo-Request": index },
    agent: false,
  });
  const [response] = await once(sent.end(body === undefined ? undefined : asText(body)), "response");
  await once(response.resume(), "end");
  return response.statusCode;
}
