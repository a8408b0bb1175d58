// Names the variable that viper reads for a key, from the prefix and the replacer that the code sets. Blind to which
// instance they are set on, so where a project sets several, a key stays as it is written.
import { concreteValues, Flow, stringsOf, typeOfValue, valueAt } from "../../../engine/flow/index.ts";
import { calledName, libraryCall } from "../../../engine/references/library-call.ts";
import { callsIn } from "../../../engine/references/sites.ts";
import { declarationsMatching, type PatternFor } from "../../../engine/references/text-search.ts";
import { memoize } from "../../../program/memoize.ts";
import type { Program } from "../../../program/program.ts";
import { withoutPointer } from "../../../resolve/types.ts";
import { replacerAt } from "../naming/settings.ts";
import type { Use } from "../use.ts";
import { mappedKeys } from "./env-tags.ts";

const VIPER = "github.com/spf13/viper";
const SETTING = /\.(?:AutomaticEnv|SetEnvPrefix|SetEnvKeyReplacer)\(/;
const settings: PatternFor = ({ imports }) => (imports.some(({ path }) => path === VIPER) ? SETTING : null);

const namingOf = memoize((program: Program) => {
  const prefixes = new Set<string>();
  const replacers: (((text: string) => string) | null)[] = [];
  let isAutomatic = false;
  for (const site of declarationsMatching(program.packages(), settings).flatMap((each) => callsIn(each))) {
    const name = calledName(site.call);
    if (!SETTING.test(`.${name}(`) || libraryCall(site)?.path !== VIPER) continue;
    const [expr] = site.call.args;
    const flow = new Flow(program, "quick");
    const value = expr && valueAt({ checker: site.checker, expr });
    if (!value) isAutomatic = true;
    else if (name === "SetEnvPrefix") for (const prefix of stringsOf(flow, value)) prefixes.add(prefix);
    else replacers.push(replacerAt(flow, value));
  }
  return {
    prefixes: prefixes.size > 0 ? [...prefixes] : [""],
    replacers: replacers.length > 0 ? replacers : [String],
    isAutomatic,
  };
});

/** The variables that may override the fields of the struct that `Unmarshal` fills. */
export function unmarshalledVariables(use: Use): string[] {
  const { flow } = use;
  const target = namingOf(flow.program).isAutomatic ? use.argument(0) : null;
  return ((target && concreteValues(flow, target)) ?? [])
    .flatMap((each) => mappedKeys(withoutPointer(typeOfValue(each))))
    .map((key) => viperVariable(flow.program, key, false));
}

/** Without `AutomaticEnv`, only a key that `isBound` has a variable of its own name. */
function viperVariable(program: Program, key: string, isBound: boolean): string {
  const { prefixes, replacers, isAutomatic } = namingOf(program);
  const names = prefixes.flatMap((prefix) =>
    replacers.map(
      (replace) =>
        replace &&
        `${prefix && `${prefix}_`}${key}`.replace(/<[^>]*>|[^<]+/g, (part) =>
          part.startsWith("<") ? part : replace(part.toUpperCase()),
        ),
    ),
  );
  return ((isAutomatic || isBound) && new Set(names).size === 1 && names[0]) || key;
}

export function viperVariables(use: Use): string[] {
  return use.strings(0).map((key) => key && viperVariable(use.flow.program, key, false));
}

/** `BindEnv` is given a key, and perhaps the variables to read for it. */
export function boundVariables(use: Use): string[] {
  const bound = use.strings({ argument: 1, rest: true });
  return bound.length > 0 ? bound : use.strings(0).map((key) => key && viperVariable(use.flow.program, key, true));
}
