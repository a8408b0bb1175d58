// Runs the paths view on a fixture, and spells each path as one line.
import { pathsView } from "../../../src/views/paths/view.ts";
import { programOf, runView } from "../../fixture.ts";

export async function pathsIn(fixture, subject, options = {}, settings = {}) {
  return runView(await programOf(fixture, settings), pathsView, subject, options);
}

/** `main a a$1`, then ` [cut]`. Names of the package `p` lose their prefix. */
export function spelled({ steps, cut }) {
  return steps.map(({ name }) => name.replace(/^p\./, "")).join(" ") + (cut ? ` [${cut}]` : "");
}

export async function linesOf(...args) {
  const { data, problems } = await pathsIn(...args);
  if (problems.length > 0) throw new Error(problems[0].message);
  return data.matches.flatMap(({ paths }) => paths.map(spelled));
}
