// `docs --serve` and `docs --html`: the notes as a site in the browser, or in a folder.
import { resolve } from "node:path";
import { askedPath } from "../notes/confinement.ts";
import { errorCount, hasErrors, warning } from "../notes/mistake.ts";
import { PreviewServer } from "../preview/server.ts";
import { writeSite } from "../preview/static-site.ts";
import { loadGoColours } from "../program/go-colours.ts";
import { counted } from "../views/counted.ts";
import type { ConfigLoader, Workspace } from "../workspace/workspace.ts";
import { runWatch } from "./docs-watch.ts";
import { report, say, shown, showProgress, styleFor } from "./terminal.ts";

/** Runs until the process is interrupted. */
export async function runServe(load: ConfigLoader, poll: boolean, port: number | undefined): Promise<void> {
  await loadGoColours();
  const server = new PreviewServer();
  const address = await server.listen(port);
  try {
    await runWatch(load, poll, (update) => server.show(update));
  } catch (error) {
    server.close();
    throw error;
  }
  say(`The preview is at ${styleFor("stderr").cyan(address)}`);
}

export async function runHtml(workspace: Workspace, target: string): Promise<void> {
  const { config } = workspace;
  const folder = askedPath(config.boundary, target);
  const notes = await workspace.notes();
  if (notes.isEmpty)
    report([warning(`there are no notes in ${shown(config.notes)}/`, 'Run "yeahwoogo init" to draft some.')]);
  await loadGoColours();
  const { pages, written, removed, mistakes } = writeSite(notes, folder, showProgress);
  report(mistakes);
  if (written.length > 0) say(`wrote ${counted(written.length, "file")}`);
  if (removed.length > 0) say(`removed ${counted(removed.length, "file")}`);
  if (hasErrors(mistakes)) {
    say(counted(errorCount(mistakes), "error"));
    process.exitCode = 1;
  } else say(`${counted(pages, "page")} up to date; open ${shown(resolve(folder, "index.html"))}`);
}
