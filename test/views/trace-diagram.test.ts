import { expect, test } from "vitest";
import { projectOf } from "../project.ts";

/** The page of a handler that calls an interface with these implementations, whose methods have these bodies. */
async function pageOf(bodies, more = "", declarations = "") {
  const names = Object.keys(bodies);
  const types = names.map(
    (name) =>
      `type ${name} struct{ seen map[string]bool }\n\nfunc (f *${name}) Hook() error { ${bodies[name]}; return nil }`,
  );
  const project = projectOf({
    "go.mod": "module p\n\ngo 1.22\n",
    "notes/hook.yml": "title: Hook\nsections:\n  - trace: POST /hook\n",
    "main.go": `package main

import (
	"net/http"
	"os"
)

type Forge interface{ Hook() error }

${types.join("\n\n")}

${declarations}

var forge Forge

func main() {
	switch os.Args[1] {
	${names.map((name) => `case "${name}":\n\t\tforge = &${name}{}`).join("\n\t")}
	}
	http.HandleFunc("POST /hook", hook)
}

func hook(w http.ResponseWriter, r *http.Request) {
	forge.Hook()
	${more}
}
`,
  });
  expect(await project.build()).toBe("");
  const page = project.pages()["hook.md"];
  const drawn = (pattern) =>
    [...page.replaceAll(".<br>", ".").replaceAll("<br>", " ").matchAll(pattern)].map((match) => match[1]);
  return { page, participants: drawn(/participant \w+ as (.*)/g), arms: drawn(/^ +(?:alt|else) (.*)/gm) };
}

const reads = (name) => `os.Getenv("${name}")`;
const PING = 'http.Get("http://localhost/ping")';
const FOUR = { gitea: reads("A"), github: reads("B"), gitlab: reads("C"), local: reads("D") };

test("four implementations are one participant and one arrow, and the table lists each", async () => {
  const { page, participants, arms } = await pageOf(FOUR);
  expect(participants).toEqual(["Caller", "main", "any main.Forge"]);
  expect(arms).toEqual([]);
  expect(page.match(/->>\w+: Hook/g)).toHaveLength(1);
  for (const name of Object.keys(FOUR)) expect(page).toContain(`\`main.${name}.Hook\``);
});

test("three implementations are drawn apart", async () => {
  const { participants } = await pageOf({ gitea: reads("A"), github: reads("B"), gitlab: reads("C") });
  expect(participants).toEqual(["Caller", "main", "main.gitea", "main.github", "main.gitlab"]);
});

test("an implementation that does something else keeps its arm", async () => {
  const { arms } = await pageOf({ ...FOUR, local: PING });
  expect(arms).toEqual(["main.gitea.Hook or 2 more", "main.local.Hook"]);
});

test("a call through a second interface keeps its arms, which say who has that method", async () => {
  const more = "forge.(Refresher).Refresh()";
  const code = ["gitea", "gitlab"].map((name) => `func (f *${name}) Refresh() { ${PING} }`).join("\n\n");
  const { participants, arms } = await pageOf(FOUR, more, `type Refresher interface{ Refresh() }\n\n${code}`);
  expect(participants).toEqual(["Caller", "main", "any main.Forge", "localhost"]);
  expect(arms).toEqual(["main.gitea.Refresh", "main.gitlab.Refresh"]);
});

test("an implementation that is also called directly keeps its participant", async () => {
  const { participants } = await pageOf({ ...FOUR, mirror: PING }, "new(mirror).Hook()");
  expect(participants).toEqual(["Caller", "main", "any main.Forge", "main.mirror", "localhost"]);
});
