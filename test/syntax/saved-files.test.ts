// Go files as people really save them give the same pages as clean ones.
import { expect, test } from "vitest";
import { projectOf } from "../project.ts";

const CLEAN = `package p

import "fmt"

type Käse struct{ größe int }

// Wiegen gives the 重量.
func (k Käse) Wiegen(𝒳 int) int {
	fmt.Println("é", \`a
b\`)
	// Twice.
	summe := doppelt(k.größe) + 𝒳
	if summe > 9 {
		fmt.Println("viel")
		return 9
	}
	return summe
}

func doppelt(n int) int { return 2 * n }

const last = 1
`;

const NOTE = "sections:\n  - slice: Käse.Wiegen\n    focus: [summe, k.größe]\n    depth: 1\n";

async function pageOf(content) {
  const project = projectOf({ "go.mod": "module p\n", "ein käse/p.go": content, "notes/a.yml": NOTE });
  expect(await project.build()).toBe("");
  return project.pages()["a.md"];
}

test("names and paths outside ASCII are read and shown", async () => {
  const page = await pageOf(CLEAN);
  expect(page).toContain("int {\n\t// …\n\t// Twice.\n\tsumme := doppelt(k.größe) + 𝒳\n\tif summe > 9 {\n\t\t// …\n");
  expect(page).toContain("func doppelt(n int) int { return 2 * n }");
});

test.each([
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["mixed line ends", CLEAN.replaceAll("{\n", "{\r\n")],
  ["a byte-order mark", `\uFEFF${CLEAN}`],
  ["no final newline", CLEAN.trimEnd()],
  [
    "//line directives",
    CLEAN.replace("type", "//line gen.y:100\ntype").replace("\nfunc doppelt", "//line gen.y:1\n\nfunc doppelt"),
  ],
  [
    "no gofmt between functions",
    CLEAN.replace(/^package p\s+import "fmt"\s+/, '  package p;import("fmt");').replace(
      "\n\nfunc dop",
      "  ;  func dop",
    ),
  ],
])("%s", async (_, content) => expect(await pageOf(content)).toBe(await pageOf(CLEAN)));

test("without gofmt inside a function, the same statements stay", async () => {
  const words = (page) => page.replace(/\s+/g, "");
  expect(words(await pageOf(CLEAN.replaceAll("\t", "").replaceAll(" := ", ":=").replace(/\{\n/g, "{  \n\n")))).toBe(
    words(await pageOf(CLEAN)),
  );
});
