// Drafts the GitHub workflow of `init --ci`: pull requests verify the notes, and the main branch builds the pages.
// yeahwoogo has no address of its own, so the user names the repository that holds it, now or in GitHub's settings.
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "../../notes/config.ts";
import { isConfined } from "../../notes/confinement.ts";
import { MistakeError, mistakeIn } from "../../notes/mistake.ts";
import { disk } from "../../program/files.ts";
import { slashed } from "../../program/layout.ts";
import { findMainBranch } from "./forge.ts";

export interface Workflow {
  /** Absolute. */
  path: string;
  text: string;
  branch: string;
  /** False where the repository has a site of its own, which a deployment to GitHub Pages would replace. */
  deploys: boolean;
}

const ACTION = /^(?:[\w.-]+(?:\/[\w.-]+)+@[\w./+-]+|\.\/[\w./-]*)$/;
const PUBLISHES = /deploy-pages|gh-pages|gh-deploy|github-pages/;

/** Throws a MistakeError for what `uses:` would not take. */
export function checkAction(action: string): void {
  if (ACTION.test(action)) return;
  const hint = "Name the GitHub repository that holds yeahwoogo, and a tag or a commit of it: OWNER/REPO@REF.";
  throw new MistakeError([mistakeIn(null, `"${action}" is not the address of an action`, hint)], 2);
}

/** A folder or a branch may be called anything, and must stay text. */
function scalar(text: string): string {
  if (text.includes("${{"))
    throw new MistakeError([mistakeIn(null, `GitHub would read "${text}" as an expression`, "Rename it.")], 2);
  return /^[a-z][\w./-]*$/i.test(text) && !/^(?:true|false|null)$/i.test(text) ? text : JSON.stringify(text);
}

function goSteps({ boundary, program: { root, dependencies } }: Config): string {
  if (dependencies === "ignore") return "";
  const file = ["go.work", "go.mod"].map((name) => join(root, name)).find((path) => existsSync(path));
  const folder = slashed(boundary, root);
  const sums = scalar(`${folder && `${folder}/`}**/go.sum`);
  const version = file ? `go-version-file: ${scalar(slashed(boundary, file))}` : "go-version: stable";
  const download = file ? "go mod download" : 'find . -name go.mod -execdir go mod download ";"';
  return `
      - uses: actions/setup-go@v6
        with:
          ${version}
          cache-dependency-path: ${sums}
      - run: ${download}${folder && `\n        working-directory: ${scalar(folder)}`}`;
}

/** `uses:` takes no variable, so an address from the settings needs a checkout of its own. Go passes over a dot folder. */
const ACTION_FROM_SETTINGS = `
      - if: vars.YEAHWOOGO_REPOSITORY == '' || vars.YEAHWOOGO_REF == ''
        run: |
          echo "::error::Set the variables YEAHWOOGO_REPOSITORY (OWNER/REPO) and YEAHWOOGO_REF (a tag or a commit)."
          exit 1
      - uses: actions/checkout@v6
        with:
          repository: \${{ vars.YEAHWOOGO_REPOSITORY }}
          ref: \${{ vars.YEAHWOOGO_REF }}
          path: .yeahwoogo-action
          persist-credentials: false
      - uses: ./.yeahwoogo-action`;

/** A null `action` is left to two variables in the repository's settings. It writes nothing. */
export function draftWorkflow(config: Config, action: string | null): Workflow {
  const { boundary } = config;
  const folder = slashed(boundary, config.folder);
  const workflows = join(boundary, ".github/workflows");
  const name = `yeahwoogo${folder && `-${folder.replace(/[^\w.-]+/g, "-")}`}`;
  const path = join(workflows, `${name}.yml`);
  if (!isConfined(boundary, path))
    throw new MistakeError([mistakeIn(path, "the workflow would be written outside the repository")], 2);
  const others = (disk.list(workflows) ?? []).map((entry) => join(workflows, entry.name));
  const deploys =
    config.site === "github" && !others.some((other) => other !== path && PUBLISHES.test(String(disk.read(other))));
  const branch = findMainBranch(boundary);
  const run = (inputs: string[]): string =>
    [
      `${goSteps(config)}${action === null ? ACTION_FROM_SETTINGS : `\n      - uses: ${action}`}\n        with:`,
      ...inputs,
      ...(folder ? [`working-directory: ${scalar(folder)}`] : []),
    ].join("\n          ");
  const deployment = `
    permissions:
      contents: read
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: \${{ steps.deploy.outputs.page_url }}`;
  const deploying = `${run(["args: docs --html .yeahwoogo-site"])}
      - uses: actions/upload-pages-artifact@v4
        with:
          path: ${scalar(slashed(boundary, join(config.folder, ".yeahwoogo-site")))}
      - id: deploy
        uses: actions/deploy-pages@v4`;
  const keeping = `${run(["args: docs"])}
      # This repository has a site of its own. Move the steps above in front of the step that builds it.
      - uses: actions/upload-artifact@v6
        with:
          name: notes
          path: ${scalar(slashed(boundary, config.out))}`;
  const text = `name: ${name}

on:
  pull_request:
  push:
    branches: [${scalar(branch.replace(/[+!]/g, "\\$&"))}]

permissions:
  contents: read

jobs:
  # Fails on a broken claim, or on prose whose code has changed since it was reviewed.
  verify:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          persist-credentials: false${run(["args: verify", `diff: origin/\${{ github.base_ref }}...`])}

  publish:
    if: github.event_name == 'push'
    runs-on: ubuntu-latest${deploys ? deployment : ""}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false${deploys ? deploying : keeping}
`;
  return { path, text, branch, deploys };
}
