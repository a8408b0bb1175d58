// Finds mermaid-cli and a browser for it. The working folder is never searched, and so neither is a relative entry of
// PATH or NODE_PATH: a repository must not choose the code that runs.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, delimiter, dirname, isAbsolute, join, resolve } from "node:path";
import { disk } from "../program/files.ts";

export const MERMAID_CLI = "@mermaid-js/mermaid-cli";

const BROWSER_NAMES = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
  "microsoft-edge",
];
const WINDOWS_BROWSERS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

function absolute(paths: (string | undefined)[]): string[] {
  return paths.flatMap((path) => (path && isAbsolute(path) ? path : []));
}

function onPath(name: string): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter).map((folder) => folder.replace(/^"(.*)"$/, "$1"));
  return absolute(folders).map((folder) => join(folder, name));
}

/** An installed Chrome, Chromium or Edge. */
export function findBrowser(): string | null {
  const { env } = process;
  const named = env.PUPPETEER_EXECUTABLE_PATH || env.CHROME_PATH;
  if (named) return resolve(named);
  const programs = absolute([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA]);
  const usual = [
    ...BROWSER_NAMES.flatMap(onPath),
    ...["Google Chrome", "Chromium"].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...WINDOWS_BROWSERS.flatMap((browser) => programs.map((folder) => join(folder, browser))),
  ];
  return usual.find((path) => existsSync(path)) ?? null;
}

/** The folders that `npm install --global` may have filled. Asking npm would let the project's .npmrc answer. */
function globalModules(): string[] {
  const { env, execPath } = process;
  const isWindows = process.platform === "win32";
  const [home] = absolute([isWindows ? env.USERPROFILE : env.HOME]);
  const npmrc = home ? String(disk.read(join(home, ".npmrc")) ?? "") : "";
  const configured = /^[ \t]*prefix[ \t]*=[ \t]*["']?(.*?)["']?[ \t]*\r?$/m
    .exec(npmrc)?.[1]
    ?.replace(/\$\{(\w+)\}/g, (_, name: string) => env[name] ?? "")
    .replace(/^~/, () => home ?? "");
  const usual = isWindows ? [env.APPDATA && join(env.APPDATA, "npm"), dirname(execPath)] : [dirname(dirname(execPath))];
  const prefixes = absolute([env.NPM_CONFIG_PREFIX, env.npm_config_prefix, configured, ...usual]);
  return prefixes.map((prefix) => join(prefix, isWindows ? "node_modules" : "lib/node_modules"));
}

/** The real path of mermaid-cli's main file: beside this package, on NODE_PATH, behind `mmdc`, or in a global install. */
export function findMermaidCli(): string | null {
  const within = (modules: string): string => join(modules, MERMAID_CLI);
  const folders = [
    ...absolute(createRequire(import.meta.url).resolve.paths(MERMAID_CLI) ?? []).map(within),
    ...onPath("mmdc").flatMap((path) => {
      const real = disk.realPath(path);
      if (!real) return [];
      // npm's `mmdc` is a link into the package. On Windows it is a script beside node_modules, or in its .bin folder.
      const folder = dirname(real);
      return [dirname(folder), within(basename(folder) === ".bin" ? dirname(folder) : join(folder, "node_modules"))];
    }),
    ...globalModules().map(within),
  ];
  const entries = folders.flatMap((folder) => (basename(folder) === "mermaid-cli" ? join(folder, "src/index.js") : []));
  return entries.map((entry) => disk.realPath(entry)).find(Boolean) ?? null;
}
