// Opens a file at a line in the user's editor, and waits for it.
import { spawnSync } from "node:child_process";
import { type Mistake, reasonOf, warning } from "../notes/mistake.ts";

/** Editors that do not take `+LINE FILE`. Those with a window of their own must be told to wait. */
const STYLES: [name: RegExp, args: (path: string, line: number) => string[]][] = [
  [/^(?:code|code-insiders|codium|cursor)$/, (path, line) => ["--wait", "--goto", `${path}:${line}`]],
  [/^(?:subl|zed)$/, (path, line) => ["--wait", `${path}:${line}`]],
  [/^(?:hx|helix)$/, (path, line) => [`${path}:${line}`]],
  [/^(?:goland|idea)(?:64)?$/, (path, line) => ["--wait", "--line", String(line), path]],
  [/^notepad$/, (path) => [path]],
];

export function editorArguments(editor: string, path: string, line: number): string[] {
  const program = /^\s*(?:"([^"]*)"|'([^']*)'|(\S*))/.exec(editor)?.slice(1).join("") ?? "";
  const name = program.replace(/^.*[\\/]|\.(?:exe|cmd|sh)$/gi, "").toLowerCase();
  return STYLES.find(([pattern]) => pattern.test(name))?.[1](path, line) ?? [`+${line}`, path];
}

/** As for git, the editor is a command line for the shell. The path is never part of that line's code. */
export function openEditor(path: string, line: number): Mistake[] {
  const isWindows = process.platform === "win32";
  const editor = process.env.VISUAL || process.env.EDITOR || (isWindows ? "notepad" : "vi");
  const args = editorArguments(editor, path, line);
  const { status, error } = isWindows
    ? spawnSync([editor, ...args.map((_, at) => `"%YEAHWOOGO_ARG${at}%"`)].join(" "), {
        shell: true,
        stdio: "inherit",
        env: { ...process.env, ...Object.fromEntries(args.map((arg, at) => [`YEAHWOOGO_ARG${at}`, arg])) },
      })
    : spawnSync("/bin/sh", ["-c", `${editor} "$@"`, "sh", ...args], { stdio: "inherit" });
  if (status === 0) return [];
  const reason = error ? reasonOf(error) : `its exit status is ${status ?? "unknown"}`;
  return [warning(`the editor "${editor}" failed: ${reason}`, "Set EDITOR to the command of your editor.")];
}
