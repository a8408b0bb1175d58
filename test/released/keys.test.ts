// A key has an effect if the result is another without it. No page is stored, so the layout is free to change.
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { openProject } from "../../src/index.ts";
import { projectOf, treeOf } from "../project.ts";
import { breaksOf, fieldsOf, parseFields } from "./fields.ts";
import { storedFiles, storedJson, storedText } from "./stored.ts";

const FILES = storedFiles("project");
const NOTES = Object.keys(FILES).filter((path) => path.startsWith("written/"));
const CONFIG = ".yeahwoogo.yml";

const without = (mapping, key) => Object.fromEntries(Object.entries(mapping).filter(([each]) => each !== key));
const keysOf = (mapping) => Object.keys(mapping).filter((key) => !key.startsWith("x-"));

/** The project with only the given notes, so that it builds quickly. */
function projectWith(notes) {
  return projectOf(NOTES.filter((note) => !notes.includes(note)).reduce(without, FILES));
}

/** The names of the variants of a file that give the same pages and mistakes as the file itself. */
async function idleAmong(project, file, variants) {
  const outcome = async (content) => {
    project.write(file, stringify(content, { nullStr: "" }));
    const { differences, mistakes } = await (await openProject(project.root)).check();
    return { differences, mistakes: mistakes.map(({ message }) => message) };
  };
  const whole = await outcome(parse(FILES[file]));
  expect(whole.mistakes).toEqual([]);
  const idle = [];
  for (const [name, variant] of variants) if (isDeepStrictEqual(await outcome(variant), whole)) idle.push(name);
  return idle;
}

test("the configuration and the notes open whole", () => {
  const project = projectOf(FILES);
  const { status, stdout, stderr } = project.run(["docs"]);
  expect(stdout + stderr).not.toMatch(/warning|error/);
  expect(status).toBe(0);
  const pages = NOTES.map((note) => note.replace(/^written\/(.*)\.ya?ml$/, "$1.md"));
  expect(Object.keys(treeOf(project.path("site")))).toEqual(expect.arrayContaining([...pages, "_index.md"]));
});

test.each(NOTES)("each key of %s has an effect", async (file) => {
  const note = parse(FILES[file]);
  const options = new Set(note.sections.flatMap((section) => keysOf(section).slice(1)));
  // The release accepts `external` for callers, but looks for callers only in the project.
  if (file.endsWith("callers.yml")) options.delete("external");
  const variants = [
    ...keysOf(without(note, "sections")).map((key) => [key, without(note, key)]),
    ...[...options].map((key) => [key, { ...note, sections: note.sections.map((each) => without(each, key)) }]),
  ];
  const project = projectWith([file]);
  // `order` shows only beside another note.
  if (note.order) project.write("written/another.yml", "sections: [text: Another]");
  expect(await idleAmong(project, file, variants)).toEqual([]);
});

test("each key of the configuration has an effect", async () => {
  const config = parse(FILES[CONFIG]);
  const variants = keysOf(config).flatMap((key) => {
    if (key === "diagrams") return ["svg", "png"].map((diagrams) => [diagrams, { ...config, diagrams }]);
    if (key !== "build" && key !== "layers") return [[key, without(config, key)]];
    return keysOf(config[key]).map((inner) => [`${key}.${inner}`, { ...config, [key]: without(config[key], inner) }]);
  });
  const project = projectWith(NOTES.filter((note) => /slice|type|trace|packages/.test(note)));
  expect(await idleAmong(project, CONFIG, variants)).toEqual([]);
});

test("the configuration takes each choice", async () => {
  const project = projectOf({ "go.mod": "module p\n", "notes/a.yml": "sections: [text: A]" });
  for (const [key, choices] of Object.entries(storedJson("choices.json")))
    for (const choice of choices) {
      project.write(CONFIG, JSON.stringify(key.split(".").reduceRight((value, name) => ({ [name]: value }), choice)));
      expect((await (await openProject(project.root)).check()).mistakes, `${key}: ${choice}`).toEqual([]);
    }
});

test("the task file opens whole, is rewritten with every field, and can be imported", () => {
  const project = projectOf(FILES);
  const { status, stderr } = project.run(["run", "tasks.json"]);
  expect(stderr).not.toMatch(/warning|error/);
  expect(status).toBe(0);
  const rewritten = fieldsOf(JSON.parse(project.read("tasks.json")));
  expect(breaksOf(parseFields(storedText("rewritten-tasks.txt")), rewritten)).toEqual([]);
  expect(project.run(["import", "tasks.json"]).status).toBe(0);
});

test("each key of a task has an effect", () => {
  const project = projectOf(FILES);
  const file = JSON.parse(FILES["tasks.json"]);
  const printed = (funcs) => {
    project.write("tasks.json", JSON.stringify({ ...file, funcs }));
    return project.run(["run", "tasks.json", "--header", "json"]).stdout;
  };
  const whole = printed(file.funcs);
  for (const field of ["key", "comments", "callee_tree", "caller_tree"]) expect(whole).toContain(`"${field}":`);
  const outputs = ["key", "callee_tree", "caller_tree"];
  const inputs = [...new Set(file.funcs.flatMap(keysOf))].filter((key) => !outputs.includes(key));
  expect(inputs.filter((key) => printed(file.funcs.map((task) => without(task, key))) === whole)).toEqual([]);
});
