// The variables that a library reads to fill a struct, by that struct's tags: caarlos0/env, cleanenv, the two
// libraries called envconfig, and viper. Blind to a lookuper of the project, and to lists of structs.
import {
  argumentsFrom,
  concreteValues,
  type Flow,
  stringsOf,
  typeOfValue,
  type Value,
} from "../../../engine/flow/index.ts";
import { calledName } from "../../../engine/references/library-call.ts";
import type { CallEntry } from "../../../libraries/call.ts";
import { underlying } from "../../../resolve/instances.ts";
import { isExternal, type Var } from "../../../resolve/symbols.ts";
import { type Type, typeNameOf, withoutPointer } from "../../../resolve/types.ts";
import { isExported } from "../../../syntax/literals.ts";
import { unparen } from "../../../syntax/walk.ts";
import { snakeCase } from "../../naming.ts";
import { tagOf } from "../models.ts";
import type { Given, Use } from "../use.ts";

const MAX_NESTING = 6;

/** Those that a library can set. A struct of another module, such as `time.Time`, is one value. */
function fieldsOf(type: Type): Var[] {
  const symbol = typeNameOf(type);
  const shape = symbol && isExternal(symbol) ? null : underlying(withoutPointer(type));
  return shape?.kind === "struct" ? shape.fields.filter(({ name, embedded }) => embedded || isExported(name)) : [];
}

/** `hasAliases` where all the words of a tag are names, and not a name and its options. */
function tagged(type: Type, prefix: string, hasAliases: boolean, depth = 0): string[] {
  return (depth < MAX_NESTING ? fieldsOf(type) : []).flatMap((field) => {
    const words = tagOf(field, "env").split(/\s*,\s*/);
    const names = (hasAliases ? words : words.slice(0, 1)).filter((name) => name && name !== "-");
    const option = words.find((word) => word.startsWith("prefix="))?.slice("prefix=".length);
    const inner = prefix + (option ?? (tagOf(field, "envPrefix") || tagOf(field, "env-prefix")));
    return [...names.map((name) => prefix + name), ...tagged(field.type(), inner, hasAliases, depth + 1)];
  });
}

/** kelseyhightower/envconfig reads every field, tagged or not. */
function everyField(type: Type, prefix: string, depth = 0): string[] {
  return (depth < MAX_NESTING ? fieldsOf(type) : []).flatMap((field) => {
    if (tagOf(field, "ignored") === "true") return [];
    const own =
      tagOf(field, "envconfig") || (tagOf(field, "split_words") === "true" ? snakeCase(field.name) : field.name);
    const name = (prefix && `${prefix}_`) + own.toUpperCase();
    if (fieldsOf(field.type()).length === 0) return name;
    return everyField(field.type(), field.embedded ? prefix : name, depth + 1);
  });
}

/** The keys from which viper's `Unmarshal` fills a struct. */
export function mappedKeys(type: Type, prefix = "", depth = 0): string[] {
  return (depth < MAX_NESTING ? fieldsOf(type) : []).flatMap((field) => {
    const [name, ...options] = tagOf(field, "mapstructure").split(",");
    if (name === "-" || options.includes("remain")) return [];
    const key = prefix + (name || field.name);
    const symbol = typeNameOf(field.type());
    const shape = symbol && isExternal(symbol) ? null : underlying(withoutPointer(field.type()));
    if (shape?.kind === "map") return [];
    if (shape?.kind !== "struct") return key;
    return mappedKeys(field.type(), options.includes("squash") ? prefix : `${key}.`, depth + 1);
  });
}

/** The prefixes under which a lookuper of sethvargo/go-envconfig reads the environment. A map of values has none. */
function prefixesOf(flow: Flow, lookuper: Value | undefined, depth = 0): string[] {
  if (!lookuper || depth > MAX_NESTING) return [""];
  return flow.origins(lookuper).origins.flatMap((origin) => {
    if (origin.expr.kind !== "Call") return "";
    const name = calledName(origin.expr);
    const args = argumentsFrom(flow, origin, origin.expr, 0);
    if (name === "MapLookuper") return [];
    if (name === "MultiLookuper") return args.flatMap((each) => prefixesOf(flow, each, depth + 1));
    const own = name === "PrefixLookuper" && args[0] ? stringsOf(flow, args[0]) : null;
    return own ? prefixesOf(flow, args[1], depth + 1).flatMap((outer) => own.map((each) => outer + each)) : "";
  });
}

/** The types of the structs that a call fills: its type argument, or the argument that the description names. */
function filledBy(use: Use, { env }: CallEntry): Type[] {
  const fun = unparen(use.call.fun);
  if (fun.kind === "Index") return fun.indices.map((each) => use.value.checker.typeFrom(each));
  return typesIn(use.flow, use.values(env));
}

function typesIn(flow: Flow, values: readonly Given[]): Type[] {
  return values
    .flatMap((each) => (typeof each === "string" ? [] : (concreteValues(flow, each) ?? [])))
    .map(typeOfValue);
}

/** Where the struct is not known, neither are its variables. */
function variablesOf(types: readonly Type[], namesOf: (type: Type) => string[]): string[] {
  return types.length > 0 ? types.flatMap(namesOf) : ["<variables of a struct>"];
}

export function taggedVariables(use: Use, entry: CallEntry): string[] {
  const options = use.name.endsWith("WithOptions") ? { argument: use.call.args.length - 1, field: "Prefix" } : [];
  return use
    .strings([options, ""].flat())
    .flatMap((prefix) => variablesOf(filledBy(use, entry), (type) => tagged(type, prefix, false)));
}

export function cleanenvVariables(use: Use, entry: CallEntry): string[] {
  return variablesOf(filledBy(use, entry), (type) => tagged(type, "", true));
}

export function envconfigVariables(use: Use, entry: CallEntry): string[] {
  const prefixes = use.strings(0).map((each) => (each.includes("<") ? each : each.toUpperCase()));
  return prefixes.flatMap((prefix) => variablesOf(filledBy(use, entry), (type) => everyField(type, prefix)));
}

/** `ProcessWith` takes a target and a lookuper, which since version 1 are fields of one `Config`. */
export function lookedUpVariables(use: Use): string[] {
  const isWith = use.name === "ProcessWith";
  const types = typesIn(use.flow, use.values(isWith ? [{ argument: 1, field: "Target" }, 1] : 1));
  const [lookuper] = use.values(isWith ? [2, { argument: 1, field: "Lookuper" }] : []);
  return prefixesOf(use.flow, typeof lookuper === "string" ? undefined : lookuper).flatMap((prefix) =>
    variablesOf(types, (type) => tagged(type, prefix, false)),
  );
}
