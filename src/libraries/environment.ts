// The standard library's readers of the environment, and the libraries that fill a struct from it by its tags.
import { rest } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const ENV = "github.com/caarlos0/env";
const CLEANENV = "github.com/ilyakaznacheev/cleanenv";

export const environment: readonly LibraryEntry[] = [
  { call: "{os.Getenv,os.LookupEnv,syscall.Getenv}", env: 0 },
  { call: "github.com/urfave/cli.{EnvVar,EnvVars}", env: rest(0) },
  { call: "os.ExpandEnv", env: 0, reader: "expand-env" },
  { call: `${ENV}.Parse{,As}{,WithOptions,WithFuncs}`, env: 0, reader: "env-tags" },
  { call: `${CLEANENV}.{Read,Update}Env`, env: 0, reader: "cleanenv" },
  { call: `${CLEANENV}.ReadConfig`, env: 1, reader: "cleanenv" },
  { call: "github.com/kelseyhightower/envconfig.{,Must}Process", env: 1, reader: "envconfig" },
  { call: "github.com/sethvargo/go-envconfig.{Process,MustProcess,ProcessWith}", env: 1, reader: "go-envconfig" },
];
