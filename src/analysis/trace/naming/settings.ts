// Reads how a project sets up its ORM to name tables. Blind to which connection a setting is made on, so each setting in
// the project gives one naming, and a table is known only where they all agree.
import { beside, Flow, typeOfValue, type Value, valueAt } from "../../../engine/flow/index.ts";
import { calledName, libraryCall, libraryCallAt } from "../../../engine/references/library-call.ts";
import { callsIn } from "../../../engine/references/sites.ts";
import { declarationsMatching, type PatternFor } from "../../../engine/references/text-search.ts";
import type { Naming } from "../../../libraries/call.ts";
import { memoizeIn } from "../../../program/memoize.ts";
import type { Program } from "../../../program/program.ts";
import { fieldValues } from "../../../resolve/composites.ts";
import { isExternal } from "../../../resolve/symbols.ts";
import { typeNameOf } from "../../../resolve/types.ts";
import { stringsIn, Use } from "../use.ts";
import { bunCase, dbxCase, gofrCase, gormCase, jinzhuCase, plural, xormGonicCase, xormSnakeCase } from "./rules.ts";

/** Null where the name cannot be known. `isJoin` for the name in gorm's `many2many`. */
export type Namer = (name: string, isJoin?: boolean) => string | null;

const UNKNOWN: Namer = () => null;

function onlyString(flow: Flow, value: Value | null | undefined): string | null {
  const [only = null, other] = value ? stringsIn(flow, value) : [];
  return other === undefined ? only : null;
}

/** The name of a library's type that a literal makes, and the literal's fields. */
function literalAt(value: Value): { type: string; fields: Map<string, Value>; elements: Value[] } | null {
  const { checker, expr } = value;
  const symbol = typeNameOf(typeOfValue(value));
  if (expr.kind !== "Composite" || !symbol || !isExternal(symbol)) return null;
  const fields = new Map(fieldValues(checker, expr).map((each) => [each.name, beside(value, each.value, [])]));
  return { type: symbol.name, fields, elements: expr.elements.map((each) => beside(value, each, [])) };
}

/** As Go's `strings.NewReplacer` does, which tries its pairs in order at each place. */
export function replacerAt(flow: Flow, value: Value): ((text: string) => string) | null {
  const [made, other] = flow.origins(value).origins;
  const called = made && !other ? libraryCallAt(made) : null;
  if (made?.expr.kind !== "Call" || called?.path !== "strings" || called.name !== "NewReplacer") return null;
  const texts = made.expr.args.map((arg) => onlyString(flow, beside(made, arg, [])) ?? "<");
  const olds = texts.filter((_, index) => index % 2 === 0);
  if (texts.some((text) => text.includes("<"))) return null;
  const pattern = new RegExp(olds.map((old) => old.replace(/\W/g, "\\$&")).join("|"), "g");
  return (text) => text.replace(pattern, (old) => texts[2 * olds.indexOf(old) + 1] ?? old);
}

function strategy(flow: Flow, fields: ReadonlyMap<string, Value>): Namer {
  const [prefix, isSingular, keepsCase] = Object.entries({
    TablePrefix: "",
    SingularTable: "false",
    NoLowerCase: "false",
  }).map(([key, unset]) => (fields.has(key) ? onlyString(flow, fields.get(key)) : unset));
  const replacer = fields.get("NameReplacer");
  const replace = replacer ? replacerAt(flow, replacer) : String;
  if (prefix === null || !replace || !/^(?:true|false){2}$/.test(`${isSingular}${keepsCase}`)) return UNKNOWN;
  return (name, isJoin) => {
    if (isJoin && keepsCase === "false" && name === name.toLowerCase()) return prefix + name;
    const replaced = replace(name);
    const cased = replaced === "" ? name : keepsCase === "true" ? replaced : gormCase(replaced);
    return prefix + (isSingular === "true" ? cased : plural(cased));
  };
}

function gormOpened(use: Use): Namer[] {
  const { flow } = use;
  const given = use
    .values({ argument: 1, rest: true, field: "NamingStrategy" })
    .filter((each) => typeof each !== "string");
  if (given.length === 0) return [strategy(flow, new Map())];
  return given
    .flatMap((each) => flow.origins(each).origins)
    .map((origin) => {
      const literal = literalAt(origin);
      return literal?.type === "NamingStrategy" ? strategy(flow, literal.fields) : UNKNOWN;
    });
}

const MAPPERS: Readonly<Record<string, Namer>> = {
  SnakeMapper: xormSnakeCase,
  GonicMapper: xormGonicCase,
  LintGonicMapper: xormGonicCase,
  SameMapper: String,
};

function xormMapper(flow: Flow, value: Value | null | undefined, depth = 0): Namer {
  const isMember = ({ checker, expr }: Value): boolean => {
    const symbol = expr.kind === "Selector" ? checker.meaning(expr) : null;
    return symbol?.kind === "foreign" || (symbol?.kind === "var" && symbol.role === "package" && isExternal(symbol));
  };
  const [origin, other] = value && depth < 6 ? flow.origins(value, { stop: isMember }).origins : [];
  if (!origin || other) return UNKNOWN;
  const { expr } = origin;
  const literal = literalAt(origin);
  const name =
    literal?.type ??
    (expr.kind === "Selector" ? expr.name.name : (libraryCallAt(origin)?.name.replace(/^New/, "") ?? ""));
  const parts = expr.kind === "Call" ? expr.args.map((arg) => beside(origin, arg, [])) : (literal?.elements ?? []);
  if (!/^(?:Cache|Prefix|Suffix)Mapper$/.test(name))
    return Object.hasOwn(MAPPERS, name) ? (MAPPERS[name] ?? UNKNOWN) : UNKNOWN;
  const inner = xormMapper(flow, literal?.fields.get("Mapper") ?? parts[0], depth + 1);
  const affix = name === "CacheMapper" ? "" : onlyString(flow, literal?.fields.get(name.slice(0, 6)) ?? parts[1]);
  return (type) => {
    const table = inner(type);
    return table === null || affix === null ? null : name === "SuffixMapper" ? table + affix : affix + table;
  };
}

interface Orm {
  /** Without any setting. */
  usual: Namer;
  /** The calls that change the naming, in the packages that `path` fits. */
  settings?: { path: RegExp; name: RegExp; read(use: Use): Namer[] };
}

const jinzhu =
  (inflect: (name: string) => string): Namer =>
  (name, isJoin) =>
    isJoin ? name : inflect(jinzhuCase(name));

const ORMS: Record<Naming, Orm> = {
  gorm: {
    usual: (name, isJoin) => (isJoin && name === name.toLowerCase() ? name : plural(gormCase(name))),
    settings: { path: /^gorm\.io\/gorm$/, name: /\bOpen\b/, read: gormOpened },
  },
  "jinzhu-gorm": {
    usual: jinzhu(plural),
    settings: {
      path: /\/jinzhu\/gorm$/,
      name: /\bSingularTable\b/,
      read: (use) =>
        use.strings(0).map((flag) => (flag === "true" ? jinzhu(String) : flag === "false" ? jinzhu(plural) : UNKNOWN)),
    },
  },
  xorm: {
    usual: xormSnakeCase,
    settings: {
      path: /\bxorm$/,
      name: /\bSet(?:Table)?Mapper\b/,
      read: (use) => [xormMapper(use.flow, use.argument(0))],
    },
  },
  bun: {
    usual: (name) => plural(bunCase(name)),
    settings: { path: /\/bun\/schema$|\/go-pg\/.*\/orm$/, name: /\bSetTableNameInflector\b/, read: () => [UNKNOWN] },
  },
  dbx: { usual: dbxCase },
  gofr: { usual: gofrCase },
};

const SEARCHES = new Map(
  Object.values(ORMS).map(({ settings }): [Orm["settings"], PatternFor] => [
    settings,
    ({ package: home, imports }) =>
      settings &&
      !imports.some(({ path }) => path === "testing") &&
      home.importPaths().some((path) => settings.path.test(path))
        ? settings.name
        : null,
  ]),
);

export const namersOf = memoizeIn((program: Program, naming: Naming): Namer[] => {
  const { usual, settings } = ORMS[naming];
  const search = SEARCHES.get(settings);
  if (!settings || !search) return [usual];
  const found = declarationsMatching(program.packages(), search)
    .flatMap((declaration) => callsIn(declaration))
    .filter((site) => settings.name.test(calledName(site.call)) && settings.path.test(libraryCall(site)?.path ?? ""))
    .flatMap(({ checker, call }) =>
      settings.read(new Use(new Flow(program, "moderate"), valueAt({ checker, expr: call }), call)),
    );
  return found.length > 0 ? found : [usual];
});
