// Draws Mermaid text as SVG or PNG with mermaid-cli, which is an optional install. One browser serves all the
// pictures of a run, and starts only when the first is needed.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { MistakeError, mistakeIn, reasonOf } from "../notes/mistake.ts";
import { MAX_MERMAID_CHARACTERS, MAX_MERMAID_EDGES } from "../pages/mermaid.ts";
import { disk } from "../program/files.ts";

interface Browser {
  close(): Promise<void>;
}

interface Tools {
  browser: Browser;
  render(browser: Browser, text: string, format: string, options: object): Promise<{ data: Uint8Array }>;
}

const MERMAID_CLI = "@mermaid-js/mermaid-cli";
const BROWSER_NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "microsoft-edge",
];

function refusal(message: string, hint?: string): MistakeError {
  return new MistakeError([mistakeIn(null, message, hint)], 1);
}

function onPath(name: string): string[] {
  return (process.env.PATH ?? "").split(delimiter).flatMap((folder) => (folder ? join(folder, name) : []));
}

/** An installed Chrome or Chromium. */
export function findBrowser(): string | null {
  const { PUPPETEER_EXECUTABLE_PATH, CHROME_PATH, PROGRAMFILES, LOCALAPPDATA } = process.env;
  const named = PUPPETEER_EXECUTABLE_PATH || CHROME_PATH;
  const usual = [
    ...BROWSER_NAMES.flatMap(onPath),
    ...["Google Chrome", "Chromium"].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...[PROGRAMFILES, LOCALAPPDATA].flatMap((top) => (top ? join(top, "Google/Chrome/Application/chrome.exe") : [])),
  ];
  return named || (usual.find((path) => existsSync(path)) ?? null);
}

/**
 * mermaid-cli's folder: beside this package, on NODE_PATH, or where an `mmdc` on the PATH leads. The project's own
 * node_modules is not searched, since a repository must not choose the code that runs.
 */
function findMermaidCli(): string | null {
  const folders = [
    ...(createRequire(import.meta.url).resolve.paths(MERMAID_CLI) ?? []).map((modules) => join(modules, MERMAID_CLI)),
    ...onPath("mmdc")
      .flatMap((path) => disk.realPath(path) ?? [])
      .map((real) => dirname(dirname(real))),
  ];
  return folders.find((folder) => folder.endsWith("mermaid-cli") && existsSync(join(folder, "src/index.js"))) ?? null;
}

async function start(): Promise<Tools> {
  const folder = findMermaidCli();
  if (!folder) {
    const hint = `Install it beside yeahwoogo with "npm install --save-dev ${MERMAID_CLI}@11" (or with -g), or keep to Mermaid text.`;
    throw refusal("pictures need mermaid-cli, which is not installed", hint);
  }
  const entry = disk.realPath(join(folder, "src/index.js")) ?? folder;
  const executablePath = findBrowser() ?? undefined;
  try {
    const { renderMermaid } = await import(pathToFileURL(entry).href);
    const { default: puppeteer } = await import(pathToFileURL(createRequire(entry).resolve("puppeteer")).href);
    // Chromium refuses to start as root with its sandbox on.
    const args = ["--disable-gpu", ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
    return { render: renderMermaid, browser: await puppeteer.launch({ executablePath, args, handleSIGINT: false }) };
  } catch (error) {
    const hint =
      'Install Chrome or Chromium ("apt install chromium", "brew install --cask google-chrome"), or set CHROME_PATH to one.';
    const reason = executablePath ? `: ${reasonOf(error).split("\n")[0]}` : ", and none was found";
    throw refusal(`pictures need a working Chrome or Chromium${reason}`, hint);
  }
}

export class Painter {
  private tools: Promise<Tools> | null = null;

  /** Throws a MistakeError that says what to install, or why the diagram could not be drawn. */
  async draw(text: string, format: "svg" | "png"): Promise<Uint8Array> {
    this.tools ??= start();
    const { browser, render } = await this.tools.catch((error) => {
      this.tools = null;
      throw error;
    });
    const mermaidConfig = { maxTextSize: MAX_MERMAID_CHARACTERS, maxEdges: MAX_MERMAID_EDGES, deterministicIds: true };
    const viewport = { width: 1600, height: 900, deviceScaleFactor: format === "png" ? 2 : 1 };
    try {
      return (await render(browser, text, format, { viewport, backgroundColor: "white", mermaidConfig })).data;
    } catch (error) {
      throw refusal(`mermaid-cli could not draw a diagram: ${reasonOf(error).split("\n")[0]}`);
    }
  }

  async close(): Promise<void> {
    const tools = await this.tools?.catch(() => null);
    this.tools = null;
    await tools?.browser.close();
  }
}
