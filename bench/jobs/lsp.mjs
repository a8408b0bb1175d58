// A warm language server, in the project of 50 notes. Each time runs from an edit to its answer, and counts only if the
// answer is right. "Flat" is taken as at most a tenth more after 2,000 requests than after 500.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { positionAfter, withServer } from "../lsp-client.mjs";
import { CLI, emptyNode, environment, percentile, ratio } from "../measure.mjs";
import { EDITED } from "../notes.mjs";
import { tool } from "../tools.mjs";
import { SCRATCH, standardTree } from "../trees.mjs";

const PROBE = fileURLToPath(new URL("../lsp-probe.cjs", import.meta.url));
const A_CALLER = "DumpRequestOut";
const [WARM_UP, RUNS] = [10, 21];
const NAMES = ["ReadReq", "http.Cli", "json.Unm", "QueryCon", "ParseFi"];

function holds(answer, word) {
  if (!JSON.stringify(answer ?? null).includes(word)) throw new Error(`the answer lacks "${word}"`);
}

async function medianOf(step) {
  const times = [];
  for (let n = 0; n < WARM_UP + RUNS; n++) {
    const start = performance.now();
    await step(n);
    times.push(performance.now() - start);
  }
  return percentile(times.slice(WARM_UP), 0.5);
}

/** Returns a function that types a new statement into one of the edited functions, and gives the file's text. */
function goEditor(tree, client, { file, opening }) {
  const path = join(tree, "src", file);
  const original = readFileSync(path, "utf8");
  const body = original.indexOf("{\n", original.indexOf(opening)) + 2;
  return (n) => {
    const text = `${original.slice(0, body)}\t_ = ${n}\n${original.slice(body)}`;
    client.type(path, text);
    return { path, text };
  };
}

function stepsOf(tree, client) {
  const note = join(tree, "notes/typed.yml");
  const editGo = goEditor(tree, client, EDITED[1]);
  const slice = `sections:\n  - slice: "${EDITED[0].id}"\n    focus: [`;
  const complete = async (text, word) => {
    client.type(note, text);
    holds(await client.ask("completion", note, positionAfter(text, text)), word);
  };
  return {
    name: (n) => complete(`sections:\n  - slice: ${NAMES[n % NAMES.length]}`, NAMES[n % NAMES.length]),
    focus: (n) => complete(slice + ["ct", "cancel"][n % 2], "cancelCtx"),
    async diagnostics(n) {
      client.type(note, `${slice}ctx, wrong${n}]\n`);
      holds(await client.diagnostics(note), `wrong${n}`);
    },
    async callers(n) {
      const text = `sections:\n  - callers: ${EDITED[1].id}\n    depth: 1\n`;
      editGo(n);
      client.type(note, text);
      holds(await client.ask("hover", note, positionAfter(text, "callers: ")), A_CALLER);
    },
  };
}

async function goplsCallers(tree, client) {
  const editGo = goEditor(tree, client, EDITED[1]);
  return medianOf(async (n) => {
    const { path, text } = editGo(n);
    const [item] = await client.ask("prepareCallHierarchy", path, positionAfter(text, "\nfunc ReadReq"));
    holds(await client.request("callHierarchy/incomingCalls", { item }), A_CALLER);
  });
}

async function measureOurs(tree, client) {
  const steps = stepsOf(tree, client);
  // A link to no note is found only by the check of the whole guide, so its mistake says that the server is warm.
  const last = join(tree, "notes/warm.yml");
  client.type(last, "sections:\n  - text: See [[note:absent]].\n");
  while ((await client.diagnostics(last)).length === 0);
  const times = {};
  for (const [name, step] of Object.entries(steps)) {
    const node = percentile(
      [1, 2, 3, 4, 5].map(() => emptyNode(tree)),
      0.5,
    );
    times[name] = [await medianOf(step), node];
  }
  const all = Object.values(steps);
  const memoryAfter = async (from, to) => {
    for (let n = from; n < to; n++) await all[n % all.length](n + Math.floor(n / all.length));
    return client.memory();
  };
  return { times, early: await memoryAfter(0, 500), late: await memoryAfter(500, 2000) };
}

export async function* figures() {
  const tree = standardTree();
  const env = environment(tree);
  const server = [process.execPath, "--expose-gc", "--require", PROBE, CLI, "lsp"];
  const { times, early, late } = await withServer(server, { cwd: tree, env, hasProbe: true }, (client) =>
    measureOurs(tree, client),
  );
  yield ratio("completion of a function / node -e 0", ...times.name, "ms", { most: 1 });
  yield ratio("completion of a focus / node -e 0", ...times.focus, "ms", { most: 1 });
  yield ratio("a slice's diagnostics / node -e 0", ...times.diagnostics, "ms", { most: 1 });
  yield ratio("resident memory after 2,000 requests / after 500", late.resident, early.resident, "MiB", { most: 1.1 });
  yield ratio("live memory after 2,000 requests / after 500", late.live, early.live, "MiB", { most: 1.1 });
  const options = { cwd: join(tree, "src"), env: { ...env, GOPLSCACHE: join(SCRATCH, "gopls-warm") } };
  const gopls = await withServer([tool("gopls")], options, (client) => goplsCallers(tree, client));
  yield ratio("callers after an edit / gopls' call hierarchy", times.callers[0], gopls, "ms", { most: 1 });
}
