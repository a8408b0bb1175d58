import { chmodSync, existsSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { projectOf, treeOf } from "../../project.ts";
import { repositoryOf } from "./repository.ts";

const PROJECT = `
  type Cart struct{ n int }
  func Place() int {
    total := price()
    total += tax()
    return total
  }
  func price() int { return 1 }
  func tax() int { return 2 }
  func fee() int { return 3 }
  -- notes/order.yml --
  title: Orders
  sections:
    - text: Some words.
    - slice: Place
      focus: total
    - calls: Place
      max-nodes: 2
  -- notes/cart.yml --
  sections: [{ type: Cart }, { callers: price }]
`;

const NOTHING = "No note is touched by the changes since `HEAD`.\n";

test("the Markdown shows the slice's difference and the calls that came and went", () => {
  const project = repositoryOf(PROJECT);
  project.edit("p.go", "+= tax()", "+= fee()");
  expect(project.run(["diff", "HEAD"]).stdout).toMatchInlineSnapshot(`
    "1 of 2 notes is touched by the changes since \`HEAD\`.

    ## Orders (\`notes/order.yml\`)

    ### \`total\` in \`p.Place\`

    \`\`\`diff
     func Place() int {
       total := price()
    -  total += tax()
    +  total += fee()
       return total
     }
    \`\`\`

    ### What \`p.Place\` calls

    \`\`\`diff
    - p.Place → p.tax
    + p.Place → p.fee
    \`\`\`
    "
  `);
});

test("moved lines, a renamed file, statements outside the focus and edits of the note are no change", () => {
  const project = repositoryOf(PROJECT);
  const code = project
    .read("p.go")
    .replace("type Cart struct{ n int }", "\n\n")
    .replace("  return total", '  println("x")\n\n  return total');
  project.remove("p.go");
  project.write("q.go", `${code}\ntype Cart struct{ n int }\n`);
  project.edit("notes/order.yml", "focus: total", "focus: price\n  - slice: fee");
  expect(project.run(["diff", "HEAD"])).toMatchObject({ status: 0, stdout: NOTHING });
});

test("routes that came and went are listed, and those that only moved are not", () => {
  const routes = (...lines) =>
    `package p\nimport "net/http"\nfunc h(http.ResponseWriter, *http.Request) {}\nfunc Serve() {\n${lines.map((line) => `http.HandleFunc("${line}", h)\n`).join("")}}\n`;
  const project = repositoryOf({
    "go.mod": "module p\n",
    "p.go": routes("GET /a", "GET /b", "GET /c"),
    "notes/n.yml": "sections: [{ routes: ./... }, { trace: GET /a }]\n",
  });
  project.write("p.go", routes("GET /c", "GET /b", "GET /a"));
  expect(project.run(["diff", "HEAD"]).stdout).toBe(NOTHING);
  project.write("p.go", routes("GET /c", "POST /d", "GET /a"));
  expect(project.run(["diff", "HEAD"]).stdout).toContain("```diff\n- GET /b → p.h\n+ POST /d → p.h\n```");
});

test("any other view is compared by its text", () => {
  const project = repositoryOf(PROJECT);
  project.edit("p.go", "n int", "n int; owner string");
  expect(project.run(["diff", "HEAD"]).stdout).toMatch(/^\+.*owner +string/m);
});

test("a section that is new, and one that the change broke", () => {
  const project = repositoryOf(PROJECT);
  project.edit("p.go", "type Cart struct{ n int }", "func Fresh() {}");
  project.edit("notes/order.yml", "text: Some words.", "slice: Fresh");
  const { status, stdout } = project.run(["diff", "HEAD"]);
  expect(status).toBe(1);
  expect(stdout).toMatch(/\(broken\)\n\n.*no type is named "Cart"[\s\S]*\(new\)\n\n```diff\n\+func Fresh/);
});

test("ignored and linked files count as they do in the working tree, in a project below the top", () => {
  const project = repositoryOf({
    ".gitignore": "gen/\n",
    "app/go.mod": "module p\n",
    "app/p.go": 'package p\nimport "p/gen"\nfunc F() { gen.G(); linked() }\n',
    "app/gen/g.go": "package gen\nfunc G() {}\n",
    "shared.txt": "package p\nfunc linked() {}\n",
    "app/notes/n.yml": "sections: [{ calls: F }]\n",
  });
  symlinkSync("../shared.txt", project.path("app/linked.go"));
  project.commit();
  expect(project.run(["-C", "app", "diff", "HEAD"]).stdout).toBe(NOTHING);
});

test("main... is where the branch left main", () => {
  const project = repositoryOf(PROJECT);
  project.edit("p.go", "+= tax()", "+= fee()");
  project.commit();
  project.git("checkout", "-q", "-b", "work", "HEAD^");
  expect(project.run(["diff", "main"]).stdout).toContain("fee");
  expect(project.run(["diff", "main..."]).stdout).toMatch(/^No note/);
});

test("nothing is written, and no program that the repository configures is run", () => {
  const project = repositoryOf(PROJECT);
  project.write(".gitattributes", "*.go diff=mine filter=mine\n");
  project.edit("p.go", "func Place", "func Submit");
  project.commit();
  project.edit("p.go", "return 1", "return 4");
  project.git("add", "p.go");
  project.write(".git/mine", `#!/bin/sh\ntouch "${project.path("ran")}"\n`);
  chmodSync(project.path(".git/mine"), 0o755);
  for (const key of [
    "core.fsmonitor",
    "core.pager",
    "diff.external",
    "diff.mine.textconv",
    "filter.mine.clean",
    "filter.mine.smudge",
  ])
    project.git("config", key, project.path(".git/mine"));
  const before = treeOf(project.root);
  expect(project.run(["diff", "HEAD^"]).stderr).toContain('change it to "p.Submit"');
  expect(existsSync(project.path("ran"))).toBe(false);
  expect(treeOf(project.root)).toEqual(before);
});

test.each([
  [["nowhere"], 'unknown revision "nowhere"'],
  [["HEAD:p.go"], "unknown revision"],
  [["main..HEAD"], "is a range"],
  [["HEAD", "HEAD"], "one revision"],
  [["--output=x"], "cannot start with a dash"],
  [["--", "-p"], "cannot start with a dash"],
])("diff %j is refused", (args, message) => {
  const project = repositoryOf(PROJECT);
  expect(project.run(["diff", ...args])).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
});

test("without git or a repository it says so", () => {
  const project = projectOf(PROJECT);
  expect(project.run(["diff", "HEAD"]).stderr).toContain("not in a git repository");
  expect(project.run(["diff", "HEAD"], { env: { PATH: project.root } }).stderr).toContain("git is not installed");
});
