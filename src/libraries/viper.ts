// viper. The readers name a key as its variable, by the prefix and the replacer that the project sets.
import type { LibraryEntry } from "./entry.ts";

const VIPER = "github.com/spf13/viper.{,*.}";
const KINDS =
  "{,String,Bool,{Int,Uint}{,8,16,32,64},Float64,Duration,Time,SizeInBytes,{Int,String}Slice,StringMap{,String,StringSlice}}";

export const viper: readonly LibraryEntry[] = [
  { call: `${VIPER}{Get${KINDS},IsSet}`, env: 0, reader: "viper" },
  { call: `${VIPER}{,Must}BindEnv`, env: 0, reader: "viper-bind" },
  { call: `${VIPER}Unmarshal{,Exact}`, env: 0, reader: "viper-unmarshal" },
];
