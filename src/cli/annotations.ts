// In GitHub Actions, marks the lines at fault.
import type { Config } from "../notes/config.ts";
import type { Mistake } from "../notes/mistake.ts";
import { isWithin, slashed } from "../program/layout.ts";
import { print } from "./terminal.ts";

export function annotate(mistakes: readonly Mistake[], config: Config): void {
  if (process.env.GITHUB_ACTIONS === "true") for (const mistake of mistakes) print(annotation(mistake, config));
}

/** A workflow command. Its paths start at the root of the checkout, whatever the working directory. */
function annotation({ severity, file, line, column, message, hint }: Mistake, config: Config): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  const top = workspace && file && isWithin(workspace, file) ? workspace : config.boundary;
  const encoded = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);
  const properties = [
    ...(file ? [`file=${encoded(slashed(top, file), /[%\r\n:,]/g)}`] : []),
    ...(line > 0 ? [`line=${line}`, `col=${column}`] : []),
    "title=yeahwoogo",
  ];
  return `::${severity} ${properties.join(",")}::${encoded(hint ? `${message}\n${hint}` : message, /[%\r\n]/g)}`;
}
