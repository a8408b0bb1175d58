import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { loadConfig } from "../../../src/notes/config.ts";
import { findLinks, linksFor } from "../../../src/tools/init/forge.ts";
import { init } from "../../../src/tools/init/init.ts";
import { projectOf } from "../../project.ts";

test.each([
  ["git@github.com:acme/shop.git", "https://github.com/acme/shop/blob/main/{path}"],
  ["https://ann:s3cr@t/x#@github.com/acme/shop.git/", "https://github.com/acme/shop/blob/main/{path}"],
  ["https://token@github.com/acme/shop?access_token=s3", "https://github.com/acme/shop/blob/main/{path}"],
  ["ssh://git@ssh.github.com:443/acme/shop.git", "https://github.com/acme/shop/blob/main/{path}"],
  ["git@github.com-work:acme/shop", "https://github.com/acme/shop/blob/main/{path}"],
  ["git@gitlab.com:acme/team/shop.git", "https://gitlab.com/acme/team/shop/-/blob/main/{path}"],
  ["http://gitlab.acme.test:8080/acme/shop", "http://gitlab.acme.test:8080/acme/shop/-/blob/main/{path}"],
  ["ssh://git@gitea.acme.test:2222/acme/shop.git", "https://gitea.acme.test/acme/shop/src/branch/main/{path}"],
  ["https://codeberg.org/acme/shop.git", "https://codeberg.org/acme/shop/src/branch/main/{path}"],
  ["https://ann@bitbucket.org/acme/shop.git", "https://bitbucket.org/acme/shop/src/main/{path}"],
  ["https://git.acme.test/scm/web/shop.git", "https://git.acme.test/projects/WEB/repos/shop/browse/{path}"],
  ["git@git.acme.test:acme/shop.git", null],
  ["/srv/github/shop.git", null],
  ["C:\\github\\shop", null],
  ["file:///srv/github/shop.git", null],
])("the remote %s links to %s", (remote, links) => expect(linksFor(remote, "main", "", () => false)).toBe(links));

test("a server of one's own is known by the repository's CI files", () =>
  expect(linksFor("git@git.acme.test:a/b", "main", "", (file) => file === ".gitlab-ci.yml")).toContain("/a/b/-/blob/"));

test("links lead to the remote's default branch, and into the module's folder", () => {
  const project = projectOf({ "my services/shop/go.mod": "module shop" });
  const git = (...args) => execFileSync("git", args, { cwd: project.root });
  git("init", "--quiet", "--initial-branch", "feature");
  expect(findLinks(project.root)).toBeNull();
  git("remote", "add", "upstream", "https://ann:secret@github.com/acme/all.git");
  git("symbolic-ref", "refs/remotes/upstream/HEAD", "refs/remotes/upstream/release/2");
  expect(findLinks(project.path("my services/shop"))).toBe(
    "https://github.com/acme/all/blob/release/2/my%20services/shop/{path}",
  );
});

test.each([
  [{}, "github", "docs/notes"],
  [{ "config.toml": "baseURL = 'http://localhost'\nport = 80" }, "github", "docs/notes"],
  [{ "node_modules/x/mkdocs.yml": "" }, "github", "docs/notes"],
  [{ "docs/notes/README.md": "Mine." }, "github", "docs/code-notes"],
  [{ "docs/.vitepress/config.mts": "" }, "vitepress", "docs/notes"],
  [{ "site/.vitepress/config.js": "export default { srcDir: './src' }" }, "vitepress", "site/src/notes"],
  [{ "website/docusaurus.config.ts": "" }, "docusaurus", "website/docs/notes"],
  [{ "mkdocs.yml": "site_name: x\ndocs_dir: manual" }, "mkdocs", "manual/notes"],
  [{ "mkdocs.yml": "# docs_dir: old" }, "mkdocs", "docs/notes"],
  [{ "mkdocs.yml": "docs_dir: ../../elsewhere" }, "github", "docs/notes"],
  [{ "site/hugo.toml": "" }, "hugo", "site/content/notes"],
  [{ "config.toml": "", "content/a.md": "", "layouts/a.html": "" }, "hugo", "content/notes"],
  [{ "docs/_config.yml": "" }, "jekyll", "docs/notes"],
])("with %j the site is %s, in %s", async (files, site, out) => {
  const project = projectOf({ "go.mod": "module p", "p.go": "package p", ...files });
  await init(await loadConfig(project.root));
  expect(await loadConfig(project.root)).toMatchObject({ site, out: project.path(out), warnings: [] });
  expect(await project.build()).toBe("");
});
