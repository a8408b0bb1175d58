// Follows docs/tutorial.md in a copy of the shop, and compares what the page shows with what happened.
// `npx vitest run test/tutorial.test.ts --update` writes the present output into the page.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectOf, REPOSITORY, treeOf } from "./project.ts";

test("the tutorial's commands print what it says", async () => {
  const path = join(REPOSITORY, "docs/tutorial.md");
  const project = projectOf(treeOf(join(REPOSITORY, "examples/shop")));
  const failed = [];
  const outputOf = (line) => {
    const [program, ...args] = line.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ""));
    if (program === "cat") return project.read(args[0]);
    const { status, stdout, stderr } = project.run(args);
    if (status !== 0) failed.push(args.at(-1));
    return stdout + stderr;
  };
  const blocks = {
    console: (body) => [...body.matchAll(/^\$ (.*)\n/gm)].map(([line, command]) => line + outputOf(command)).join(""),
    yaml: (body) => project.write("notes/price.yml", body) ?? body,
    mermaid: () => /^```mermaid\n([\s\S]*?)^```/m.exec(project.read("docs/notes/price.md"))[1],
  };
  const replayed = readFileSync(path, "utf8").replace(
    /^```(\w+)\n([\s\S]*?)^```/gm,
    (_, kind, body) => `\`\`\`${kind}\n${blocks[kind](body)}\`\`\``,
  );
  expect(failed).toEqual(["totl"]);
  await expect(replayed).toMatchFileSnapshot(path);
});
