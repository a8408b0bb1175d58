import { expect } from "vitest";
import { sliceView } from "../../../src/views/slice/view.ts";
import { dedent, programOf, runView } from "../../fixture.ts";

/** A nested request, as a note's `into` or `from` gives it. */
export function nested(subject, { comment = null, heading = null, ...options } = {}) {
  const defaults = Object.entries(sliceView.options).map(([key, spec]) => [key, "default" in spec ? spec.default : []]);
  return { subject, comment, heading, options: { ...Object.fromEntries(defaults), ...options } };
}

export async function slice(fixture, options = {}, subject = "f") {
  return runView(await programOf(fixture), sliceView, subject, options);
}

export async function codeOf(fixture, options, subject) {
  const { data, problems } = await slice(fixture, options, subject);
  expect(problems).toEqual([]);
  return data.code;
}

export async function checkCode(fixture, options, expected) {
  expect(await codeOf(fixture, options)).toBe(dedent(expected).trimEnd());
}

/** The function `f` keeps exactly the lines that end in `// +`, and the lines that only open or close a block. */
export async function checkKept(fixture, options) {
  const code = await codeOf(fixture, options);
  const linesOf = (text) => text.split("\n").map((line) => line.trim());
  const kept = linesOf(code).filter((line) => !/^(?:func f\(.*|\/\/ …|[})(]+|\} else \{)$/.test(line));
  expect(kept).toEqual(linesOf(fixture).filter((line) => line.endsWith("// +")));
}
