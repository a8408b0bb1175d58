// `init --ci`: writes the GitHub workflow, and says what is left to set up on GitHub.
import { type Config, loadConfig } from "../notes/config.ts";
import { create } from "../tools/init/init.ts";
import { checkAction, draftWorkflow } from "../tools/init/workflow.ts";
import { say, shown } from "./terminal.ts";

/** A project that has a configuration gets only the workflow: its team may have deleted the drafts on purpose. */
export async function runInitCi(action: string | null, draft: (found: Config) => Promise<Config>): Promise<void> {
  if (action !== null) checkAction(action);
  const found = await loadConfig(".");
  const config = found.file ? found : await draft(found);
  const { path, text, branch, deploys } = draftWorkflow(config, action);
  const gap = found.file ? "" : "\n";
  if (!create(path, text)) return say(`${gap}kept  ${shown(path)}  exists already`);
  const lines = [
    `${gap}wrote ${shown(path)}`,
    `  Pull requests run "verify", and ${branch} builds the pages, so git can ignore ${shown(config.out)}.`,
    deploys
      ? '  To publish them, set the source of GitHub Pages to "GitHub Actions". Whoever can see the site sees the code on it.'
      : "  This repository has a site of its own, so the pages are only kept as an artifact. The workflow says what to move.",
  ];
  if (action === null)
    lines.push(
      "  Say where yeahwoogo is: set the Actions variables YEAHWOOGO_REPOSITORY (OWNER/REPO) and YEAHWOOGO_REF (a tag or a",
      '  commit). Or remove the workflow, and run "yeahwoogo init --ci OWNER/REPO@REF".',
    );
  say(lines.join("\n"));
}
