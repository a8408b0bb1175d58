// A private clone of a repository that steps through its last Go commits. The repository itself is only read.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { CACHE, CLI } from "../measure.mjs";
import { SCRATCH } from "../trees.mjs";

export class Checkout {
  /** Starts at the Go commit before the last `count`, on the first-parent line. */
  constructor(repository, count) {
    this.folder = mkdtempSync(join(SCRATCH, "history-"));
    execFileSync("git", ["clone", "--quiet", "--shared", "--no-checkout", resolve(repository), this.folder]);
    const [first, ...later] = this.git("log", "--first-parent", "--format=%H", `-${count + 1}`, "--", "*.go")
      .split("\n")
      .reverse();
    if (later.length === 0) throw new Error(`${repository} has fewer than two commits that change Go files`);
    this.commits = later;
    this.modules = null;
    this.moveTo(first);
  }

  git(...args) {
    return execFileSync("git", args, { cwd: this.folder, encoding: "utf8", maxBuffer: 2 ** 28 }).trim();
  }

  /** Fetches the commit's dependencies as CI would, since a missing one changes pages. */
  moveTo(commit) {
    this.git("checkout", "--quiet", "--force", "--detach", commit);
    const modules = this.git("ls-tree", "HEAD", "go.mod");
    if (modules === this.modules || !existsSync(join(this.folder, "go.mod"))) return;
    this.modules = modules;
    const { status, stderr } = spawnSync("go", ["mod", "download"], { cwd: this.folder, encoding: "utf8" });
    if (status !== 0) console.error(`${commit.slice(0, 8)}: go mod download failed: ${stderr.split("\n")[0]}`);
  }

  /** Whether the last move changed a Go file that is no test. */
  changedCode() {
    return this.git("diff", "--name-only", "HEAD@{1}", "HEAD", "--", "*.go", ":!*_test.go") !== "";
  }

  /** Runs our command. Exit status 1 is a finding about the notes, and any other failure ends the replay. */
  run(...args) {
    const env = { ...process.env, YEAHWOOGO_CACHE: CACHE, NO_COLOR: "1", GITHUB_ACTIONS: "" };
    const { status, stderr } = spawnSync(process.execPath, [CLI, ...args], { cwd: this.folder, env, encoding: "utf8" });
    if (status !== 0 && status !== 1) throw new Error(`yeahwoogo ${args.join(" ")} failed:\n${stderr}`);
    return { passed: status === 0, errors: stderr.split("\n").filter((line) => line.includes(": error: ")) };
  }

  remove(path) {
    rmSync(resolve(this.folder, path), { recursive: true, force: true });
  }

  /** Says on stderr what a commit set off, so that a figure can be checked by reading. */
  log(what) {
    console.error(`${this.git("log", "-1", "--format=%h %<(60,trunc)%s")}  ${what}`);
  }
}
