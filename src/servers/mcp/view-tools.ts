// Each view as a tool. Its arguments come from the view's own declaration, and only the words for a model are added.
import { missingWarning, mistakesOf } from "../../notes/answer.ts";
import { BUILD_KEYS } from "../../notes/config-keys.ts";
import { hasErrors, type Mistake, MistakeError, warning } from "../../notes/mistake.ts";
import { prepareSections, sectionOf } from "../../notes/section.ts";
import { fromPlain } from "../../notes/value.ts";
import { relabelled } from "../../views/labels.ts";
import type { OptionSpec } from "../../views/options.ts";
import { loadViews, type Views } from "../../views/registry.ts";
import { PLAIN, type View } from "../../views/view.ts";
import { withoutGo } from "./paths.ts";
import { isJson, type Json } from "./size.ts";
import { readArguments, type Tool } from "./tool.ts";

/** When to use each view, and how to ask it for less. A new view does not compile until it has its row. */
const GUIDANCE: Record<Exclude<keyof Views, "text">, [use: string, advice: string]> = {
  slice: [
    'Use it in place of reading a Go file. Without "focus" it gives the whole function, and with it only the statements about those variables, fields or calls.',
    'Give a "focus" of few names, a lower "depth", or "trim".',
  ],
  calls: [
    'Use it to see what a function sets off, through interfaces and function values. It gives names and places: for the code use "context", and for the queries and messages of a request use "trace".',
    'Lower "depth" or "max-nodes", give "include" or "exclude", or ask about a callee.',
  ],
  callers: [
    "Use it before changing a function, in place of a text search: it goes by types, and through interfaces and function values.",
    'Lower "depth" or "max-nodes", give "include" or "exclude", or ask about a caller.',
  ],
  type: [
    "Use it to read a struct or an interface, and to find the implementations of an interface.",
    'Give a "focus" of fields or methods, or set "fields", "methods" or "values" to false.',
  ],
  file: [
    'Use it to try a note\'s "file" section. For Go code use "slice", "type" or "value".',
    'Give "start" and "end".',
  ],
  value: ["Use it for enumerations, limits, error variables and tables.", 'Set "group" to false.'],
  origin: [
    'Use it to learn what a variable, a field or a result can hold: "subject" is the function, and "of" the name in it.',
    'Lower "depth" or "max-nodes".',
  ],
  packages: [
    "Use it first in a project that you do not know, for its layout.",
    'Give a narrower pattern as "subject", lower "max-nodes", or set "imports" to false.',
  ],
  entries: [
    'Use it to find where a feature begins. "trace" takes the name of any entry.',
    'Give "filter" or "kinds", or one program\'s package as "subject".',
  ],
  routes: [
    'Use it to find the handler and the middleware of a URL. For commands, consumers and timers too, use "entries".',
    'Give "filter", or one program\'s package as "subject".',
  ],
  trace: [
    'Use it for what happens on one request or job, in order, with its queries, messages and remote calls. "entries" lists what it can start at.',
    'Lower "depth", give "include" or "exclude", leave out "slices", or trace one of the steps.',
  ],
  paths: [
    'Use it to learn how execution gets to a function from "main" or from the functions in "from", and whether a panic there is recovered. For the nearest callers use "callers".',
    'Give "from" or "include", lower "max-paths", or set "simple".',
  ],
  channels: [
    "Use it for concurrent code: who sends, receives, closes and waits.",
    'Lower "depth", or ask about the function of one goroutine.',
  ],
  fuzz: [
    "Use it to choose what to fuzz. This tool only ranks, and writes no file.",
    'Lower "max-targets", leave out "paths", or give a narrower pattern as "subject".',
  ],
};

const SUBJECTS: Record<View["subject"]["kind"], string> = {
  function: 'a function or a method, such as orders.Service.Place or Service.Place; "find" looks names up',
  type: 'a type, such as orders.Order; "find" looks names up',
  value: 'a constant or a package variable, such as orders.StatusPaid; "find" looks names up',
  pattern: "a package pattern, such as ./internal/...",
  route: 'a route such as "POST /orders", the name of another entry, or a function',
  path: "the path of a file, from the project's folder",
  prose: "Markdown",
};

const BUILD: OptionSpec = {
  type: "data",
  description: `another build, such as {"goos": "windows"} or {"tests": true}; keys: ${Object.keys(BUILD_KEYS).join(", ")}`,
};

function subjectOf({ subject: { kind, default: fallback } }: View): OptionSpec {
  const description = SUBJECTS[kind];
  if (fallback === undefined) return { type: "string", description, default: null, required: true };
  return { type: "string", description, default: kind === "pattern" ? fallback : null };
}

/** A nested section may name its subject as a call does, or as a note does. */
function asInNote(view: View, given: Json): Json {
  const nested = (item: unknown): unknown =>
    Array.isArray(item) ? item.map(nested) : isJson(item) ? asInNote(view, item) : item;
  const entries = Object.entries(given).map(([key, value]) => [
    key === "subject" ? view.name : key,
    view.options[key]?.type === "sections" ? nested(value) : value,
  ]);
  return Object.fromEntries(entries);
}

function toolOf(view: View, [use, advice]: [string, string]): Tool {
  return {
    name: view.name,
    description: `${view.description.replace(/^\w/, (first) => first.toUpperCase())}. ${use}`,
    options: { subject: subjectOf(view), ...view.options, build: BUILD },
    advice,
    async run(session, { subject: named, ...options }, cancellation) {
      const subject = readArguments({ subject: named }, (fields) => fields.text("subject"));
      const mistakes: Mistake[] = [];
      const values = Object.entries(asInNote(view, options)).map(([key, value]) => [key, fromPlain(value)] as const);
      const section = sectionOf(view, subject ?? undefined, values, mistakes);
      if (!section || hasErrors(mistakes)) throw new MistakeError(mistakes, 2);
      await prepareSections([section]);
      return session.ask(cancellation, (workspace) => {
        const { config, program } = workspace;
        const answer = workspace.answer(section, cancellation);
        const { data } = answer;
        mistakes.push(...mistakesOf(section, answer), ...missingWarning(program, answer.missing));
        mistakes.push(...config.warnings, ...program.warnings().map((message) => warning(message)));
        if (hasErrors(mistakes)) throw new MistakeError(mistakes, 1);
        const json = isJson(data) ? data : { result: data };
        return {
          text: view.text(relabelled({ view, data }), PLAIN),
          json,
          mistakes: [...mistakes, ...withoutGo(program)],
        };
      });
    },
  };
}

export async function viewTools(): Promise<Tool[]> {
  const guidance = new Map(Object.entries(GUIDANCE));
  return [...(await loadViews()).values()].flatMap((view) => {
    const words = guidance.get(view.name);
    return words ? toolOf(view, words) : [];
  });
}
