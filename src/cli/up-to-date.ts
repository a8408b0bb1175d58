// The last line of a build or a check that found nothing wrong.
import { counted } from "../views/counted.ts";
import { shown } from "./terminal.ts";

export function upToDate(pages: number, blocks: number, out: string): string {
  const line = `${counted(pages, "page")} up to date in ${shown(out)}`;
  if (blocks === 0) return line;
  return pages === 0 ? `${counted(blocks, "live block")} up to date` : `${line}, and ${counted(blocks, "live block")}`;
}
