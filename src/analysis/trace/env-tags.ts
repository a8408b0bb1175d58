// The variables that a library reads to fill a struct, by that struct's tags: caarlos0/env, cleanenv, the two
// libraries called envconfig, and viper. Blind to a lookuper of the project, and to lists of structs.
import {
  argumentsFrom,
  concreteValues,
  type Flow,
  fieldOf,
  stringsOf,
  typeOfValue,
  type Value,
} from "../../engine/flow/index.ts";
import { calledName } from "../../engine/references/library-call.ts";
import { underlying } from "../../resolve/instances.ts";
import { isExternal, type Var } from "../../resolve/symbols.ts";
import { type Type, typeNameOf, withoutPointer } from "../../resolve/types.ts";
import { isExported } from "../../syntax/literals.ts";
import { unparen } from "../../syntax/walk.ts";
import { snakeCase } from "../naming.ts";
import type { Use } from "./effect.ts";

export const TAG_PACKAGES =
  /^github\.com\/(?:caarlos0\/env(?:\/v\d+)?|ilyakaznacheev\/cleanenv|sethvargo\/go-envconfig|kelseyhightower\/envconfig)$/;
export const TAG_CALL =
  /\.(?:Parse(?:As)?(?:WithOptions|WithFuncs)?|Read(?:Env|Config)|(?:Must)?Process|ProcessWith)[([]/;

const MAX_NESTING = 6;

function tagOf({ tag }: Var, key: string): string {
  return new RegExp(`(?:^|\\s)${key}:"([^"]*)"`).exec(tag ?? "")?.[1] ?? "";
}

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

/** `ProcessWith` takes a target and a lookuper, which since version 1 are fields of one `Config`. */
function lookedUp(flow: Flow, [, first, second]: readonly Value[]): string[] {
  if (!first) return [];
  const targets = second ? [first] : fieldOf(flow, first, "Target");
  const types = targets.flatMap((each) => concreteValues(flow, each) ?? []).map(typeOfValue);
  const prefixes = prefixesOf(flow, second ?? fieldOf(flow, first, "Lookuper")[0]);
  return prefixes.flatMap((prefix) => types.flatMap((type) => tagged(type, prefix, false)));
}

export function taggedVariables(use: Use): string[] {
  const { flow, call, value, library } = use;
  if (library.receiver || !TAG_CALL.test(`.${library.name}(`)) return [];
  const fun = unparen(call.fun);
  const args = call.args.flatMap((_, index) => use.argument(index) ?? []);
  if (library.name === "ProcessWith") return lookedUp(flow, args);
  const types =
    fun.kind === "Index"
      ? fun.indices.map((each) => value.checker.typeFrom(each))
      : args.flatMap((each) => concreteValues(flow, each) ?? []).map(typeOfValue);
  if (library.path.includes("/kelseyhightower/")) {
    const prefixes = use.strings(0).map((each) => (each.includes("<") ? each : each.toUpperCase()));
    return prefixes.flatMap((prefix) => types.flatMap((type) => everyField(type, prefix)));
  }
  const options = library.name.endsWith("WithOptions") ? args.slice(-1) : [];
  const [prefix = ""] = options
    .flatMap((each) => fieldOf(flow, each, "Prefix"))
    .flatMap((each) => stringsOf(flow, each));
  return types.flatMap((type) => tagged(type, prefix, library.path.endsWith("/cleanenv")));
}
