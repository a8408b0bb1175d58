// The options of the slice view.
import { SHOW_KINDS } from "../../analysis/slice/keep.ts";
import { MATCH_MODES } from "../../analysis/slice/match.ts";
import type { OptionSpecs, Request } from "../options.ts";

export const SLICE_OPTIONS = {
  focus: { type: "list", default: null, description: "names to keep the statements of, such as total or user.Info" },
  match: { type: "choice", choices: MATCH_MODES, default: "prefix", description: "how a focus is compared" },
  show: {
    type: "list",
    choices: SHOW_KINDS,
    default: null,
    description: "what else to keep; with a focus, a query or whole, exits unless given",
  },
  query: { type: "string", default: null, description: "a tree-sitter query; statements that hold a capture are kept" },
  whole: {
    type: "list",
    default: [],
    description: "keep a case, if, loop or literal whole when its head has one of these names",
  },
  hide: { type: "list", default: [], description: "drop the simple statements that have one of these names" },
  trim: {
    type: "boolean",
    default: false,
    description: "drop the elements of composite literals that hold nothing kept",
  },
  explain: {
    type: "texts",
    default: null,
    description: "Markdown by name, for a numbered list about the kept statements",
  },
  doc: { type: "boolean", default: true, description: "keep the doc comment" },
  comments: { type: "boolean", default: true, description: "keep the comments of kept statements" },
  full: { type: "boolean", default: false, description: "add the whole function under the slice" },
  follow: {
    type: "list",
    choices: ["sources", "uses", "none"],
    default: [],
    description: "also keep what the focus is computed from, or what is computed from it",
  },
  depth: { type: "integer", min: 0, default: 0, description: "follow the focus this many calls deep" },
  into: { type: "sections", description: "slices of functions that this one calls" },
  from: { type: "sections", description: "slices of functions that call this one" },
} as const satisfies OptionSpecs;

export type SliceRequest = Request<typeof SLICE_OPTIONS>;
