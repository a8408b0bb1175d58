// Names the variable that viper reads for a key, from the prefix and the replacer that the code sets. Blind to which
// instance they are set on, so where a project sets several, a key stays as it is written.
import { beside, concreteValues, Flow, stringsOf, typeOfValue, type Value, valueAt } from "../../engine/flow/index.ts";
import { calledName, libraryCall } from "../../engine/references/library-call.ts";
import { callsIn } from "../../engine/references/sites.ts";
import { declarationsMatching, type PatternFor } from "../../engine/references/text-search.ts";
import { memoize } from "../../program/memoize.ts";
import type { Program } from "../../program/program.ts";
import { withoutPointer } from "../../resolve/types.ts";
import type { Use } from "./effect.ts";
import { mappedKeys } from "./env-tags.ts";

export const VIPER = "github.com/spf13/viper";
const SETTING = /\.(?:AutomaticEnv|SetEnvPrefix|SetEnvKeyReplacer)\(/;
const settings: PatternFor = ({ imports }) => (imports.some(({ path }) => path === VIPER) ? SETTING : null);

function replacementsIn(flow: Flow, replacer: Value): string[] {
  const stop = ({ expr }: Value): boolean => expr.kind === "Call" && calledName(expr) === "NewReplacer";
  const [made] = flow.origins(replacer, { stop }).origins;
  return made?.expr.kind === "Call" ? made.expr.args.map((arg) => stringsOf(flow, beside(made, arg))[0] ?? "") : [];
}

const namingOf = memoize((program: Program) => {
  const prefixes = new Set<string>();
  const replacers = new Map<string, string[]>();
  let isAutomatic = false;
  for (const site of declarationsMatching(program.packages(), settings).flatMap((each) => callsIn(each))) {
    const name = calledName(site.call);
    if (!SETTING.test(`.${name}(`) || libraryCall(site)?.path !== VIPER) continue;
    const [expr] = site.call.args;
    const flow = new Flow(program, "quick");
    const value = expr && valueAt({ checker: site.checker, expr });
    if (!value) isAutomatic = true;
    else if (name === "SetEnvPrefix") for (const prefix of stringsOf(flow, value)) prefixes.add(prefix);
    else {
      const pairs = replacementsIn(flow, value);
      replacers.set(JSON.stringify(pairs), pairs);
    }
  }
  const [[prefix = ""], [pairs = []]] = [prefixes, replacers.values()];
  return prefixes.size > 1 || replacers.size > 1 ? null : { prefix, pairs, isAutomatic };
});

/** The variables that may override the fields of the struct that `Unmarshal` fills. */
export function unmarshalledVariables(use: Use): string[] {
  const { flow } = use;
  const target = namingOf(flow.program)?.isAutomatic ? use.argument(0) : null;
  return ((target && concreteValues(flow, target)) ?? [])
    .flatMap((each) => mappedKeys(withoutPointer(typeOfValue(each))))
    .map((key) => viperVariable(flow.program, key, false));
}

/** Without `AutomaticEnv`, only a key that `isBound` has a variable of its own name. */
export function viperVariable(program: Program, key: string, isBound: boolean): string {
  const naming = namingOf(program);
  if (!naming || (!naming.isAutomatic && !isBound)) return key;
  const { prefix, pairs } = naming;
  return `${prefix && `${prefix}_`}${key}`.replace(/<[^>]*>|[^<]+/g, (part) => {
    if (part.startsWith("<")) return part;
    let name = part.toUpperCase();
    for (let at = 0; at + 1 < pairs.length; at += 2) name = name.split(pairs[at] ?? "").join(pairs[at + 1]);
    return name;
  });
}
