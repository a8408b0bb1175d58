// The JSON Schemas that editors use for notes and for the configuration, derived from the declared options.
// The schemas cannot check that a name exists in the Go code.
import type { OptionSpec, OptionSpecs } from "../views/options.ts";
import type { View } from "../views/view.ts";
import { BUILD_KEYS, CONFIG_KEYS, LAYER_NAMES } from "./config-keys.ts";
import { libraryEntries } from "./libraries/entries.ts";
import { defaultableOptions } from "./note.ts";

type Schema = Record<string, unknown>;

const DRAFT = "http://json-schema.org/draft-07/schema#";
/** YAML may parse a name as a number, a boolean or null. The note reader uses the name as it is spelled. */
const WORD = { type: ["string", "number", "boolean", "null"] };

function oneOrMany(item: Schema): Schema {
  return { anyOf: [item, { type: "array", items: item }] };
}

function objectOf(properties: Record<string, Schema>, required: string[] = []): Schema {
  return {
    type: "object",
    properties,
    ...(required.length > 0 ? { required } : {}),
    patternProperties: { "^(x-|\\.|<<$)": {} },
    additionalProperties: false,
  };
}

function shapeOf(spec: OptionSpec, view: string): Schema {
  switch (spec.type) {
    case "boolean":
      return { type: "boolean" };
    case "integer":
      return { type: "integer", minimum: spec.min, maximum: spec.max };
    case "string":
      return { type: ["string", "null"] };
    case "choice":
      return { enum: spec.choices.flatMap((choice) => (/^\d+$/.test(choice) ? [choice, Number(choice)] : choice)) };
    case "list":
      return oneOrMany(spec.choices ? { enum: spec.choices } : WORD);
    case "sections":
      return oneOrMany({ anyOf: [{ type: "string" }, { $ref: `#/definitions/${view}` }] });
    case "texts":
      return { type: ["object", "null"], additionalProperties: { type: "string" } };
    case "data":
      return {};
  }
}

function propertiesOf(specs: OptionSpecs, view = ""): Record<string, Schema> {
  return Object.fromEntries(
    Object.entries(specs).map(([key, spec]) => [
      key,
      {
        description: spec.description,
        ...shapeOf(spec, view),
        default: ("default" in spec ? spec.default : null) ?? undefined,
      },
    ]),
  );
}

function sectionSchema({ name, description, subject, options }: View): Schema {
  // A key that is left out has the configuration's value, and no default.
  const overrides = propertiesOf(BUILD_KEYS);
  for (const property of Object.values(overrides)) property.default = undefined;
  const properties = {
    [name]: { description, type: subject.default === undefined ? "string" : ["string", "boolean", "null"] },
    heading: { description: "The section's heading. Backticks mark code.", type: "string" },
    comment: { description: "Markdown, in which [[name]] links to a function or a type.", type: "string" },
    build: { description: "Overrides the configuration's build for this section alone.", ...objectOf(overrides) },
    ...propertiesOf(options, name),
    reviewed: {
      description: 'Records that the prose was read against the code. "yeahwoogo review" writes it.',
      type: ["string", "number", "null"],
      pattern: "^[0-9a-fA-F]{8}$",
    },
  };
  return objectOf(properties, [name]);
}

export function noteSchema(views: readonly View[]): Schema {
  const defaults = views.map((view) => [view.name, objectOf(propertiesOf(defaultableOptions(view)))]);
  const properties = {
    title: { description: "The page's title. Without it, the file's name.", type: ["string", "number"] },
    summary: { description: "Markdown under the title, and in the index.", type: "string" },
    order: { description: "The place in the reading order.", type: "number" },
    defaults: {
      description: "Options for all sections of this note, by view.",
      ...objectOf(Object.fromEntries(defaults)),
    },
    sections: oneOrMany({ anyOf: views.map(({ name }) => ({ $ref: `#/definitions/${name}` })) }),
  };
  const definitions = Object.fromEntries(views.map((view) => [view.name, sectionSchema(view)]));
  return { $schema: DRAFT, title: "A yeahwoogo note", ...objectOf(properties, ["sections"]), definitions };
}

export function configSchema(): Schema {
  const layers = Object.fromEntries(LAYER_NAMES.map((name) => [name, oneOrMany({ type: "string" })]));
  const properties = {
    ...propertiesOf(CONFIG_KEYS),
    build: { description: "The build target. It is never taken from the host.", ...objectOf(propertiesOf(BUILD_KEYS)) },
    layers: {
      description: "Regular expressions on pkg.Type that put types into a layer of a trace.",
      ...objectOf(layers),
    },
    libraries: { description: "Routers and calls of libraries that are not built in.", ...libraryEntries.schema },
  };
  return { $schema: DRAFT, title: "The yeahwoogo configuration", ...objectOf(properties) };
}
