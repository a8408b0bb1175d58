import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { openProject } from "../../src/index.ts";
import { fileView } from "../../src/views/file/view.ts";
import { programOf, runView } from "../fixture.ts";
import { projectOf, scratch } from "../project.ts";

const PROTO = `syntax = "proto3";

service Orders {
  rpc Place(Order) returns (Receipt) {}
  rpc Cancel(Order) returns (Receipt);
}
message Order {}
`;

const excerpt = async (content, options = {}, name = "api/orders.proto") =>
  runView(await programOf({ [name]: content }), fileView, name, options);

describe("an excerpt", () => {
  test.each([
    [{}, 1, 7],
    [{ start: "service Orders" }, 3, 7],
    [{ end: "syntax" }, 1, 1],
    [{ start: "service Orders", end: "}" }, 3, 4],
    [{ start: "service Orders", end: "\n}" }, 3, 6],
    [{ start: "\nmessage", end: "\nmessage" }, 7, 7],
    [{ start: "rpc", end: "rpc" }, 4, 5],
    [{ start: "{\n  rpc", end: ";\n" }, 3, 5],
  ])("with %j is lines %i to %i", async (options, line, last) => {
    const code = PROTO.split("\n")
      .slice(line - 1, last)
      .join("\n");
    const { data } = await excerpt(PROTO, options);
    expect(data).toEqual({ file: "api/orders.proto", line, language: "protobuf", code });
  });

  test.each([
    ["CRLF and a mark", Buffer.from("\uFEFFé\r\nb\r\n")],
    ["UTF-16", Buffer.from("\uFEFFé\r\nb", "utf16le")],
    ["big-endian UTF-16", Buffer.from("\uFEFFé\nb", "utf16le").swap16()],
  ])("is the same with %s", async (_, bytes) => expect((await excerpt(bytes)).data.code).toBe("é\nb"));

  test.each([
    ["a/Dockerfile.server", "dockerfile"],
    ["Q.SQL", "sql"],
    ["flow.mermaid", "text"],
    ["go.sum", "text"],
  ])("of %s is in %s", async (name, language) => expect((await excerpt("a", {}, name)).data.language).toBe(language));

  test.each([
    [PROTO, { start: "service Order2" }, "start", /holds "service Order2".*line 3: service Orders/],
    [PROTO, { start: "message", end: "rpc" }, "end", /after line 7 holds "rpc"/],
    [PROTO, { start: "" }, "start", /empty/],
    ["a\0b", {}, "subject", /binary/],
    [Buffer.from("caf\xe9", "latin1"), {}, "subject", /not valid UTF-8/],
    ["a".repeat(2 ** 20 + 1), {}, "subject", /too large/],
  ])("is refused with its cause (%#)", async (content, options, key, cause) => {
    const [{ at, message, hint }] = (await excerpt(content, options)).problems;
    expect(at).toEqual([key]);
    expect(`${message} ${hint}`).toMatch(cause);
  });
});

const git = ({ root }, line) =>
  execFileSync("git", ["-c", "user.name=a", "-c", "user.email=a@example.com", ...line.split(" ")], {
    cwd: root,
    stdio: "pipe",
  });

function shop({ withGit = true } = {}) {
  const project = projectOf({
    ".yeahwoogo.yml": "root: server\ndependencies: ignore\n",
    ".gitignore": ".env\n",
    "server/go.mod": "module p\n",
    "server/p.go": "package p\n",
    "api/orders.proto": PROTO,
    "notes/a.yml": "sections:\n  - file: api/orders.proto\n    start: service\n",
  });
  if (withGit) for (const line of ["init -q", "add -A", "commit -qm first"]) git(project, line);
  project.write(".env", "hunter2\n");
  project.write("../outside.txt", "hunter2\n");
  return project;
}

async function expectRefused(project, name, cause) {
  project.write("notes/a.yml", `sections:\n  - file: ${JSON.stringify(name)}\n    start: hunter\n`);
  const printed = await project.build();
  expect(printed).toContain("notes/a.yml:2:11: error: cannot show");
  expect(printed).toContain(cause);
  expect(printed + JSON.stringify(project.pages())).not.toContain("hunter2");
}

describe("a note cannot show", () => {
  test.each([
    [".env", "untracked"],
    ["api/../.env", "untracked"],
    ["../outside.txt", "outside the repository"],
    ["..\\outside.txt", "outside the repository"],
    ["../absent.txt", "outside the repository"],
    ["C:\\outside.txt", "absolute"],
    [".git/config", "inside .git"],
    [".GIT/config", "inside .GIT"],
    [".g\u200cit/config", "inside .g"],
    [".git. /config", "inside .git"],
    ["GIT~1/config", "inside GIT~1"],
    ["api", "a folder"],
    ["orders.proto", 'Did you mean "api/orders.proto"?'],
  ])("%s", (name, cause) => expectRefused(shop(), name, cause));

  test("an absolute path", async () => {
    const project = shop();
    await expectRefused(project, project.path("../outside.txt"), "absolute");
  });

  test.each([
    [".env", "link", "untracked"],
    ["../outside.txt", "link", "a symbolic link leads outside the repository"],
    ["..", "link/outside.txt", "a symbolic link leads outside the repository"],
    ["..", "link/absent.txt", "a symbolic link leads outside the repository"],
    [".git", "link/config", "a symbolic link leads inside .git"],
    ["link", "link", "no such file"],
  ])("a tracked link to %s, as %s", async (target, name, cause) => {
    const project = shop();
    symlinkSync(target, project.path("link"));
    git(project, "add link");
    await expectRefused(project, name, cause);
  });

  test.each([true, false])("what lies in a root that points elsewhere (git: %s)", async (withGit) => {
    const project = shop({ withGit });
    project.write(".yeahwoogo.yml", "root: ..\n");
    await expectRefused(project, "../outside.txt", "outside the");
  });

  test("what a submodule tracks", async () => {
    const project = shop();
    const inner = projectOf({ "key.txt": "hunter2\n" }, project.path("private"));
    for (const line of ["init -q", "add -A", "commit -qm first"]) git(inner, line);
    git(project, "add private");
    await expectRefused(project, "private/key.txt", "submodule");
  });

  test("what a split index no longer tracks", async () => {
    const project = shop();
    for (const line of [
      "add -f .env",
      "update-index --split-index",
      "-c splitIndex.maxPercentChange=100 rm -q --cached .env",
    ])
      git(project, line);
    expect(await project.build()).toBe("");
    await expectRefused(project, ".env", "untracked");
  });

  test("what .gitignore matches, where there is no git", async () => {
    const project = shop({ withGit: false });
    expect(await project.build()).toBe("");
    await expectRefused(project, ".env", ".gitignore matches it");
  });
});

test("a page links to a file outside the root, whose fences stay inside its own", async () => {
  const project = shop();
  project.write("api/orders.proto", "service A\n```\n<b>out</b>\n````\n");
  expect(await project.build()).toBe("");
  expect(project.pages()["a.md"]).toContain(
    "(../../api/orders.proto)\n\n`````protobuf\nservice A\n```\n<b>out</b>\n````\n`````\n",
  );
});

test.each([false, true])("a watch sees a file change, go, and become tracked (poll: %s)", async (poll) => {
  const project = shop();
  let printed = "";
  const listener = ({ mistakes }) => (printed = project.printed(mistakes));
  const watcher = await (await openProject(project.root)).watch(listener, { poll });
  onTestFinished(() => watcher.close());
  const soon = (value, text) => vi.waitFor(() => expect(value()).toContain(text), 10_000);
  project.edit("api/orders.proto", "Cancel", "Refund");
  await soon(() => project.pages()["a.md"], "Refund");
  project.write("notes/a.yml", "sections:\n  - file: db/schema.sql\n");
  await soon(() => printed, "no such file");
  project.write("db/schema.sql", "CREATE TABLE orders;\n");
  await soon(() => printed, "untracked");
  git(project, "add db");
  await soon(() => project.pages()["a.md"], "CREATE TABLE");
  project.remove("db");
  await soon(() => printed, "no such file");
});

test("the library sees a file change, and git let go of it", async () => {
  const project = shop();
  const library = await openProject(project.root);
  await library.run("file", "api/orders.proto");
  project.edit("api/orders.proto", "Cancel", "Refund");
  expect((await library.run("file", "api/orders.proto")).data.code).toContain("Refund");
  git(project, "rm -q --cached -f api/orders.proto");
  await expect(library.run("file", "api/orders.proto")).rejects.toThrow("untracked");
});

test("--check with a cache, and diff, see an edit of the excerpt, and --save keeps one", () => {
  const project = shop();
  const env = { YEAHWOOGO_CACHE: scratch() };
  project.run(["docs"], { env });
  project.edit("api/orders.proto", "\n\n", "\n\n\n");
  expect(project.run(["diff", "HEAD"]).stdout).not.toContain("rpc");
  project.edit("api/orders.proto", "  rpc Cancel", "    rpc Cancel");
  expect(project.run(["docs", "--check"], { env }).status).toBe(1);
  expect(project.run(["diff", "HEAD"]).stdout).toMatch(/- +rpc Cancel.*\n.*\+ +rpc Cancel/);
  project.run(["file", "api/orders.proto", "--start", "message", "--save", "b"]);
  expect(project.read("notes/b.yml")).toContain("- file: api/orders.proto\n    start: message");
});
