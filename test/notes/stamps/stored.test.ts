// Stamps that a release has written must fit in every later one. Never edit test/stored/stamps-1: when this test fails,
// the code has changed the format. facts.txt holds the text behind each stamp, so that the failure shows how.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { expect, test } from "vitest";
import { VIEWS } from "../../../src/views/registry.ts";
import { programOf } from "../../fixture.ts";
import { projectOf, REPOSITORY, treeOf } from "../../project.ts";
import { fingerprintsIn } from "./check.ts";

const STORED = treeOf(join(REPOSITORY, "test/stored/stamps-1"));
const NOTE = STORED["notes/all.yml"];

test("every view has a stored stamp", () => {
  expect([...VIEWS.keys()].filter((name) => !NOTE.includes(`- ${name}: `))).toEqual([]);
  expect(NOTE.match(/^ +reviewed: /gm)).toHaveLength(NOTE.match(/^ {2}- /gm).length);
});

test("the facts are spelled as they were, and give the stamps in the way that the manual says", async () => {
  const all = await fingerprintsIn(await programOf(STORED), NOTE);
  const texts = all.map(({ groups }) =>
    groups
      .map(({ key, facts }) => [key, ...facts.map(({ text }) => `\t${text}`), ""].join("\n"))
      .sort()
      .join(""),
  );
  expect(texts.join("\n")).toBe(STORED["facts.txt"]);
  const stamps = texts.map((text) => {
    const digest = createHash("sha256").update(`yeahwoogo stamp 1\n${text}`).digest("hex");
    return digest.slice(0, 7) + "abcd"[Number.parseInt(digest[7], 16) % 4];
  });
  expect(stamps).toEqual(NOTE.match(/(?<=reviewed: )\w+/g));
});

test.each([
  ["as stored", (text) => text, {}],
  ["with CRLF line ends", (text) => text.replaceAll("\n", "\r\n"), {}],
  ["with no dependencies", (text) => text, { ".yeahwoogo.yml": "dependencies: ignore\n" }],
])("verify accepts the stored stamps %s", (_name, respell, more) => {
  const files = Object.fromEntries(Object.entries(STORED).map(([path, text]) => [path, respell(text)]));
  const project = projectOf({ ...files, ...more });
  expect(project.run(["verify"])).toMatchObject({ status: 0 });
  project.edit("limits/limits.go", "Tries   = 3", "Tries   = 4");
  expect(project.run(["verify"])).toMatchObject({ status: 1 });
});
