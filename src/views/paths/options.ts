// The options of the paths view.
import type { OptionSpecs, Request } from "../options.ts";

/** The subject that stands for "no function: use the indicators". */
export const NO_FUNCTION = "true";

export const PATHS_OPTIONS = {
  indicators: { type: "data", description: "the calls to find, in the format of Wally's files" },
  builtins: { type: "boolean", default: false, description: "add the built-in indicators for HTTP and gRPC" },
  params: { type: "list", default: null, description: "the function's arguments to work out, by name or position" },
  from: { type: "list", default: null, description: "start at these functions, not at those that nothing calls" },
  include: { type: "list", default: null, description: "keep paths within these packages or functions" },
  exclude: { type: "list", default: null, description: "keep paths out of these packages or functions" },
  "exclude-pkg": { type: "list", default: null, description: "drop the matches in these packages" },
  "exclude-pos": { type: "list", default: null, description: "drop the matches whose file.go:line:column ends so" },
  external: { type: "boolean", default: false, description: "let paths lead through external code" },
  "skip-closures": { type: "boolean", default: false, description: "show a literal as its enclosing function" },
  simple: { type: "boolean", default: false, description: "merge paths that differ only in their call sites" },
  slices: { type: "boolean", default: false, description: "walk the shortest path, with each step's code" },
  "max-paths": { type: "integer", default: 20, min: 1, description: "the most paths for each match" },
  "max-length": { type: "integer", default: 50, min: 1, max: 1000, description: "the most functions on a path" },
} as const satisfies OptionSpecs;

export type PathsRequest = Request<typeof PATHS_OPTIONS>;
