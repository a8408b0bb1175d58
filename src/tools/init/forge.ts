// Works out `links` from a repository's git remote, for GitHub, GitLab, Gitea and Bitbucket. A self-hosted server is
// recognised by its host name or by the repository's CI files. A remote's user and password are dropped.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { git as runGit } from "../git.ts";

const FORGES = [
  { host: /github/, files: [".github"], route: "blob" },
  { host: /gitlab|^salsa\.debian\.org$/, files: [".gitlab-ci.yml", ".gitlab"], route: "-/blob" },
  { host: /gitea|forgejo|codeberg/, files: [".gitea", ".forgejo"], route: "src/branch" },
  { host: /bitbucket/, files: ["bitbucket-pipelines.yml"], route: "src" },
];

function encoded(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

/** The repository's page. Null for a remote that is a folder. */
function webAddress(remote: string): URL | null {
  const [, host, path] = /^(?:[^/]*@)?([^/:]{2,}):(?!\/\/)\/?(.+)$/.exec(remote) ?? [];
  // An unescaped "/", "?" or "#" in a password would otherwise end the host early.
  const text = host ? `ssh://${host}/${path}` : remote.replace(/(?<=:\/\/).*@/, "");
  const url = URL.canParse(text) ? new URL(text) : null;
  if (!url?.hostname || url.protocol === "file:") return null;
  // An SSH server's port, and its name for getting through firewalls, are not the web server's.
  const sshHost = url.hostname
    .replace(/^(?:alt)?ssh\./, "")
    .replace(/^(github\.com|gitlab\.com|bitbucket\.org)[-_].*/, "$1");
  const origin = /^https?:$/.test(url.protocol) ? url.origin : `https://${sshHost}`;
  return new URL(origin + url.pathname.replace(/(?:\.git)?\/*$/, ""));
}

/** `folder` leads from the repository to the Go tree, and is empty or ends in a slash. `has` tests if a file exists. */
export function linksFor(
  remote: string,
  branch: string,
  folder: string,
  has: (file: string) => boolean,
): string | null {
  const url = webAddress(remote.trim());
  if (!url) return null;
  const file = `${encoded(folder)}{path}`;
  const forge =
    FORGES.find(({ host }) => host.test(url.hostname)) ?? FORGES.toReversed().find(({ files }) => files.some(has));
  const isOwnBitbucket =
    url.hostname !== "bitbucket.org" && (forge?.route === "src" || (!forge && url.pathname.includes("/scm/")));
  if (!isOwnBitbucket) return forge ? `${url.origin}${url.pathname}/${forge.route}/${encoded(branch)}/${file}` : null;
  const [, base, project, name] = /^(.*?)(?:\/scm)?\/([^/]+)\/([^/]+)$/.exec(url.pathname) ?? [];
  return name ? `${url.origin}${base}/projects/${project?.toUpperCase()}/repos/${name}/browse/${file}` : null;
}

/** Runs git in a folder. Whatever goes wrong gives no text. */
function quietGit(folder: string): (...args: string[]) => string {
  return (...args) => {
    try {
      const { output, failure } = runGit(folder, args);
      return failure === null ? output.toString().trim() : "";
    } catch {
      return "";
    }
  };
}

function findRemote(folder: string): string | undefined {
  const remotes = quietGit(folder)("remote").split("\n");
  return remotes.includes("origin") ? "origin" : remotes[0];
}

/** Links and workflows should outlive the branch on which the notes are added. */
export function findMainBranch(folder: string, remote = findRemote(folder)): string {
  const git = quietGit(folder);
  const exists = (place: string) => (name: string) =>
    git("rev-parse", "--verify", "--quiet", `refs/${place}/${name}`) !== "";
  return (
    git("symbolic-ref", "--quiet", `refs/remotes/${remote}/HEAD`).slice(`refs/remotes/${remote}/`.length) ||
    ["main", "master"].find(exists(`remotes/${remote}`)) ||
    ["main", "master"].find(exists("heads")) ||
    git("symbolic-ref", "--quiet", "--short", "HEAD") ||
    "main"
  );
}

/** Null without git, a remote, or a forge that is known. It asks no server. */
export function findLinks(root: string): string | null {
  const git = quietGit(root);
  const remote = findRemote(root);
  if (!remote) return null;
  const branch = findMainBranch(root, remote);
  const top = git("rev-parse", "--show-toplevel");
  const links = (address: string) =>
    linksFor(address, branch, git("rev-parse", "--show-prefix"), (file) => existsSync(join(top, file)));
  // Try the URL as written first, since `insteadOf` often leads to a mirror. But `insteadOf` may also expand a
  // shorthand.
  return links(git("config", "--get", `remote.${remote}.url`)) ?? links(git("remote", "get-url", "--", remote));
}
