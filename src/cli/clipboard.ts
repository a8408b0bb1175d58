// Puts text on the clipboard through the system's own tool.
import { spawnSync } from "node:child_process";
import { dirname } from "node:path";

interface Tool {
  command: string;
  args: string[];
  /** Windows' clip reads UTF-16 where it finds a byte-order mark, and else the console's code page. */
  wide?: true;
}

const CLIP: Tool = { command: "clip.exe", args: [], wide: true };
const TOOLS: Partial<Record<NodeJS.Platform, Tool[]>> = { darwin: [{ command: "pbcopy", args: [] }], win32: [CLIP] };
const UNIX_TOOLS: Tool[] = [
  { command: "wl-copy", args: [] },
  { command: "xclip", args: ["-selection", "clipboard"] },
  { command: "xsel", args: ["--clipboard", "--input"] },
  { command: "termux-clipboard-set", args: [] },
  CLIP,
];

/** Returns null when the text is there, and else why it is not. */
export function copyToClipboard(text: string): string | null {
  const tools = TOOLS[process.platform] ?? UNIX_TOOLS;
  const failed: string[] = [];
  for (const { command, args, wide } of tools) {
    const { status, pid } = spawnSync(command, args, {
      input: wide ? Buffer.from(`\uFEFF${text}`, "utf16le") : text,
      // xclip and wl-copy leave a process behind that would hold a pipe open.
      stdio: ["pipe", "ignore", "ignore"],
      // Windows looks for a program in the working directory first, and that is someone's repository.
      cwd: dirname(process.execPath),
      env: process.platform === "darwin" ? { ...process.env, LC_ALL: "en_US.UTF-8" } : process.env,
      timeout: 10_000,
    });
    if (status === 0) return null;
    if (pid) failed.push(command);
  }
  if (failed.length > 0) return `${failed.join(" and ")} failed, as happens with no display`;
  return `none of these is installed: ${tools.map(({ command }) => command).join(", ")}`;
}
