// What a tool is, how its declared options become a JSON Schema, and how its outcome becomes a result.
import type { CallToolResult, Tool as Listed } from "@modelcontextprotocol/server";
import { Fields, suggest } from "../../notes/fields.ts";
import { hasErrors, type Mistake, MistakeError, mistakeIn } from "../../notes/mistake.ts";
import { fromPlain } from "../../notes/value.ts";
import type { Cancellation } from "../../program/cancellation.ts";
import type { OptionSpec, OptionSpecs } from "../../views/options.ts";
import type { Session } from "./session.ts";
import { fittedJson, fittedText, type Json } from "./size.ts";

export interface Outcome {
  text: string;
  json: Json;
  /** They follow the text. An error among them makes the result a tool error. */
  mistakes?: readonly Mistake[];
}

export interface Tool {
  name: string;
  description: string;
  /** Every argument, `subject` too. */
  options: OptionSpecs;
  /** How to ask for less, for a result that was cut. */
  advice: string;
  /** Throws a MistakeError or Cancelled. */
  run(session: Session, given: Json, cancellation: Cancellation): Promise<Outcome>;
}

type Schema = NonNullable<Listed["inputSchema"]["properties"]>[string];

/** Stricter than a note's schema: the function calling of some models takes no `$ref` and no list of types. */
function schemaOf(spec: OptionSpec, view: string): Schema {
  const { description } = spec;
  switch (spec.type) {
    case "boolean":
      return { description, type: "boolean", default: spec.default };
    case "integer":
      return {
        description,
        type: "integer",
        minimum: spec.min,
        ...(spec.max && { maximum: spec.max }),
        ...usual(spec),
      };
    case "string":
      return { description, type: "string", ...usual(spec) };
    case "choice":
      return { description, type: "string", enum: [...spec.choices], default: spec.default };
    case "list":
      return {
        description,
        type: "array",
        items: { type: "string", ...(spec.choices && { enum: [...spec.choices] }) },
      };
    case "texts":
      return { description, type: "object", additionalProperties: { type: "string" } };
    case "data":
      return { description, type: "object", additionalProperties: true };
    case "sections":
      return {
        description: `${description}: each a name, or an object with "${view}" for the name and this tool's options`,
        type: "array",
        items: { anyOf: [{ type: "string" }, { type: "object", additionalProperties: true }] },
      };
  }
}

/** A default outside the range stands for "not given". */
function usual(spec: { default: number | string | null; min?: number }): { default?: number | string } {
  const isNone = typeof spec.default === "number" && spec.default < (spec.min ?? 0);
  return spec.default === null || isNone ? {} : { default: spec.default };
}

function requiredOf({ options }: Tool): string[] {
  return Object.entries(options).flatMap(([key, spec]) => (spec.type === "string" && spec.required ? key : []));
}

export function listed(tool: Tool): Listed {
  const { name, description, options } = tool;
  const properties = Object.fromEntries(Object.entries(options).map(([key, spec]) => [key, schemaOf(spec, name)]));
  return {
    name,
    description,
    inputSchema: { type: "object", properties, required: requiredOf(tool), additionalProperties: false },
    annotations: { readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: false },
  };
}

/** Reads arguments as a note's options are read. Throws a MistakeError with all that is wrong. */
export function readArguments<T>(given: Json, read: (fields: Fields) => T): T {
  const mistakes: Mistake[] = [];
  const result = read(new Fields(fromPlain(given), "the arguments", Object.keys(given), mistakes));
  if (hasErrors(mistakes)) throw new MistakeError(mistakes, 2);
  return result;
}

function checkNames(tool: Tool, given: Json): void {
  const known = Object.keys(tool.options);
  const unknown = Object.keys(given).filter((key) => !known.includes(key));
  const lacking = requiredOf(tool).filter((key) => typeof given[key] !== "object" && !String(given[key] ?? "").trim());
  const mistakes = [
    ...unknown.map((key) => mistakeIn(null, `${tool.name} has no argument "${key}"`, suggest(key, known, "arguments"))),
    ...lacking.map((key) => mistakeIn(null, `${tool.name} needs "${key}"`, `It is ${tool.options[key]?.description}.`)),
  ];
  if (mistakes.length > 0) throw new MistakeError(mistakes, 2);
}

/** A mistake that stands in no file names an option as a flag, but this caller has no flags. */
function withoutFlags(mistake: Mistake, { options }: Tool): Mistake {
  if (mistake.file !== null) return mistake;
  const plain = (text: string): string =>
    text.replace(/(?<![\w"-])--([a-z-]+)/g, (flag, key: string) => (Object.hasOwn(options, key) ? `"${key}"` : flag));
  return { ...mistake, message: plain(mistake.message), hint: mistake.hint && plain(mistake.hint) };
}

export async function call(
  session: Session,
  tool: Tool,
  given: Json,
  cancellation: Cancellation,
): Promise<CallToolResult> {
  let outcome: Partial<Outcome>;
  try {
    // Some models write null for every argument that they leave out.
    const stated = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
    checkNames(tool, stated);
    outcome = await tool.run(session, stated, cancellation);
  } catch (error) {
    outcome = { mistakes: session.mistakesIn(error) };
  }
  const { text = "", json, mistakes = [] } = outcome;
  const { maxChars } = session.settings;
  const isError = hasErrors(mistakes);
  const said = session.printed(mistakes.map((each) => withoutFlags(each, tool)));
  const whole = [text.trimEnd(), said].filter(Boolean).join("\n\n");
  const advice = isError ? "Mend the mistakes that are shown, and ask again." : tool.advice;
  const fitted = fittedText(whole, maxChars, advice);
  const jsonAdvice = fitted === whole ? `The result's text is whole. ${advice}` : advice;
  return {
    content: [{ type: "text", text: fitted }],
    ...(json && { structuredContent: fittedJson(json, maxChars, jsonAdvice) }),
    ...(isError && { isError }),
  };
}
