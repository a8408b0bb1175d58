// A project on the disk that is a git repository, with its fixture as the first commit.
import { execFileSync } from "node:child_process";
import { devNull } from "node:os";
import { projectOf } from "../../project.ts";

export function repositoryOf(fixture) {
  const project = projectOf(fixture);
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"];
  const env = { ...process.env, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" };
  const git = (...args) => execFileSync("git", [...identity, ...args], { cwd: project.root, encoding: "utf8", env });
  const commit = () => {
    git("add", "-A");
    git("commit", "-q", "--allow-empty", "-m", "Change");
  };
  git("init", "-q", "-b", "main");
  commit();
  return { ...project, git, commit };
}
