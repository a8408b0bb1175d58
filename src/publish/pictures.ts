// Draws Mermaid text as SVG or PNG with mermaid-cli, which is an optional install. One browser serves all the
// pictures of a run, and starts only when the first is needed.
import type { ChildProcess } from "node:child_process";
import { dirname } from "node:path";
import { MistakeError, mistakeIn } from "../notes/mistake.ts";
import { MAX_MERMAID_CHARACTERS, MAX_MERMAID_EDGES } from "../pages/mermaid.ts";
import { findBrowser, findMermaidCli, MERMAID_CLI } from "./mermaid-cli.ts";

/**
 * Puppeteer runs any .puppeteerrc.cjs that it finds at or above the working folder. So mermaid-cli gets a process of
 * its own, outside the project, which answers each message with a Reply.
 */
const RENDERER = `
  import { createRequire } from "node:module";
  import { pathToFileURL } from "node:url";
  const load = (path) => import(pathToFileURL(path));
  let step = "load", render, browser;
  async function answer({ entry, launch, text, format, options }) {
    if (!entry) return (await render(browser, text, format, options)).data;
    render = (await load(entry)).renderMermaid;
    const puppeteer = (await load(createRequire(entry).resolve("puppeteer"))).default;
    step = "launch";
    browser = await puppeteer.launch(launch);
    step = "draw";
    return new Uint8Array();
  }
  const send = (reply) => process.send(reply, () => {});
  process.on("message", (message) =>
    answer(message).then((data) => send({ data }), (error) => send({ step, reason: String(error?.message ?? error) })));
  process.on("disconnect", () => Promise.resolve(browser?.close()).finally(() => process.exit()));`;

type Reply = { data: Uint8Array } | { step: "load" | "launch" | "draw"; reason: string };

/** A global install is found from every project, wherever yeahwoogo itself is installed. */
const INSTALL = `"npm install --global ${MERMAID_CLI}@11"`;

function refusal(message: string, hint?: string): MistakeError {
  return new MistakeError([mistakeIn(null, message.split("\n")[0] ?? "", hint)], 1);
}

class Renderer {
  private readonly ended: Promise<string>;
  private answer: (reply: Reply) => void = () => {};

  constructor(private readonly child: ChildProcess) {
    this.ended = new Promise((resolve) => {
      child.on("exit", (status, signal) => resolve(`its process ended with ${signal ?? `status ${status}`}`));
      child.on("error", ({ message }) => resolve(message));
    });
    child.on("message", (reply: Reply) => this.answer(reply));
  }

  get isAlive(): boolean {
    return this.child.connected;
  }

  /** One question at a time. */
  ask(message: object): Promise<Reply> {
    return new Promise((resolve) => {
      this.answer = resolve;
      this.ended.then((reason) => resolve({ step: "draw", reason }));
      this.child.send(message, () => {});
    });
  }

  async close(): Promise<void> {
    if (this.isAlive) this.child.disconnect();
    await this.ended;
  }
}

async function start(): Promise<Renderer> {
  const entry = findMermaidCli();
  if (!entry)
    throw refusal("pictures need mermaid-cli, which is not installed", `Run ${INSTALL}, or keep to Mermaid text.`);
  const { spawn } = await import("node:child_process");
  const renderer = new Renderer(
    spawn(process.execPath, ["--input-type=module", "--eval", RENDERER], {
      cwd: dirname(process.execPath),
      // In an editor that uses the library, `execPath` is the editor's own program.
      env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" },
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      serialization: "advanced",
      windowsHide: true,
    }),
  );
  const executablePath = findBrowser() ?? undefined;
  // Chromium refuses to start as root with its sandbox on.
  const args = ["--disable-gpu", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
  const reply = await renderer.ask({ entry, launch: { executablePath, args } });
  if ("data" in reply) return renderer;
  await renderer.close();
  if (reply.step !== "launch")
    throw refusal(`cannot load ${entry}: ${reply.reason}`, "Install mermaid-cli 11 there again, with its puppeteer.");
  const hint =
    'Install Chrome or Chromium ("apt install chromium", "brew install --cask google-chrome"), or set CHROME_PATH to one.';
  const reason = executablePath ? `: ${reply.reason}` : ", and none was found";
  throw refusal(`pictures need a working Chrome or Chromium${reason}`, hint);
}

export class Painter {
  private renderer: Renderer | null = null;
  private queue: Promise<unknown> = Promise.resolve();

  /** Throws a MistakeError that says what to install, or why the diagram could not be drawn. */
  draw(text: string, format: "svg" | "png"): Promise<Uint8Array> {
    const picture = this.queue.then(() => this.render(text, format));
    this.queue = picture.catch(() => {});
    return picture;
  }

  async close(): Promise<void> {
    await this.queue;
    await this.renderer?.close();
  }

  private async render(text: string, format: "svg" | "png"): Promise<Uint8Array> {
    if (!this.renderer?.isAlive) this.renderer = await start();
    const mermaidConfig = { maxTextSize: MAX_MERMAID_CHARACTERS, maxEdges: MAX_MERMAID_EDGES, deterministicIds: true };
    const viewport = { width: 1600, height: 900, deviceScaleFactor: format === "png" ? 2 : 1 };
    const options = { viewport, backgroundColor: "white", mermaidConfig };
    const reply = await this.renderer.ask({ text, format, options });
    if ("data" in reply) return reply.data;
    throw refusal(`mermaid-cli could not draw a diagram: ${reply.reason}`);
  }
}
