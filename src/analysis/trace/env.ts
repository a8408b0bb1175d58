// The calls that read the environment.
import type { Effect, Use } from "./effect.ts";
import { TAG_PACKAGES, taggedVariables } from "./env-tags.ts";
import { unmarshalledVariables, VIPER, viperVariable } from "./viper.ts";

export const ENV_PACKAGES = /^(?:os|syscall|github\.com\/spf13\/viper|gofr\.dev\/pkg\/gofr.*)$/;
/** What a declaration that reads the environment spells. */
export const ENV_CALL = /\b(?:Getenv|LookupEnv|ExpandEnv)\(/;
export const VIPER_CALL =
  /\.(?:Get(?:String|Bool|U?[Ii]nt|Float|Duration|Time|Size|OrDefault)?\w*|IsSet|Unmarshal(?:Exact)?|(?:Must)?BindEnv)\(/;

export function envEffects(use: Use): Effect[] {
  const { path, name, receiver } = use.library;
  const read = (names: string[]): Effect[] => names.filter(Boolean).map((each) => ({ kind: "env", name: each }));
  if (TAG_PACKAGES.test(path)) return read(taggedVariables(use));
  if (!ENV_PACKAGES.test(path)) return [];
  if (name === "ExpandEnv") return read(use.strings(0).flatMap((text) => text.match(/(?<=\$\{?)\w+/g) ?? []));
  if (name === "Getenv" || name === "LookupEnv") return read(use.strings(0));
  if (path.startsWith("gofr.dev")) {
    const isConfig =
      use.library.type === "Config" || (receiver?.kind === "Selector" && receiver.name.name === "Config");
    return isConfig && name.startsWith("Get") ? read(use.strings(0)) : [];
  }
  if (path !== VIPER || !VIPER_CALL.test(`.${name}(`)) return [];
  if (name.startsWith("Unmarshal")) return read(unmarshalledVariables(use));
  const bound = name.endsWith("BindEnv") ? use.call.args.slice(1).flatMap((_, index) => use.strings(index + 1)) : [];
  if (bound.length > 0) return read(bound);
  const keys = use.strings(0).filter(Boolean);
  return read(keys.map((key) => viperVariable(use.flow.program, key, name.endsWith("BindEnv"))));
}
