// The exported graph. Users store it, so a field may be added but never changed, unless the version goes
// up and `tools/graph/load.ts` learns to migrate. Types are spelled with whole import paths.
import type { Mode, Site } from "../../engine/references/sites.ts";

export const GRAPH_VERSION = 1;

interface Declared {
  id: string;
  name: string;
  package: string;
  file: string | null;
  line: number;
  doc: string;
}

interface Typed {
  name: string;
  type: string;
}

export interface GraphPackage {
  path: string;
  name: string;
  folder: string | null;
  module: string | null;
  doc: string;
  files: string[];
  imports: string[];
  /** Its declarations that do not parse. What they hold is listed as far as it could be read. */
  errors: (Site & { name: string; excess?: string })[];
  /** The imports whose source is not on the machine. */
  missing: string[];
}

export interface GraphType extends Declared {
  endLine: number;
  kind: string;
  typeParams: { name: string; constraint: string }[];
  /** Null for a struct or an interface, whose parts are listed. */
  underlying: string | null;
  fields: (Typed & { tag: string | null; embedded: boolean; doc: string })[];
  methods: string[];
  embeds: string[];
}

export interface GraphFunction extends Declared {
  endLine: number;
  kind: "function" | "method" | "literal" | "initializer";
  receiver: string | null;
  /** Of a literal, the function directly around it. */
  parent: string | null;
  signature: string;
  typeParams: GraphType["typeParams"];
  params: Typed[];
  results: Typed[];
  variadic: boolean;
}

export interface GraphConstant extends Declared {
  type: string;
  /** An integer too large for a double is a string of digits. Null where it cannot be worked out. */
  value: string | number | boolean | null;
}

export interface GraphVariable extends Declared {
  type: string;
  /** The expression that initialises it. */
  value: string | null;
}

export interface GraphCall extends Site {
  caller: string;
  callee: string | null;
  kind: "static" | "interface" | "dynamic" | "unresolved";
  targets: string[];
  /** The innermost literal around the call. */
  within: string | null;
  mode: Mode;
  typeArguments: string[];
  /** `parameter` is null where it has no name, or the signature is not known. */
  arguments: { parameter: string | null; index: number; expression: string }[];
  /** Present when a `range` makes the call, of its iterator. The place is then that of the `for`. */
  range?: true;
  /** Present when a function value has a source that is not known, such as a library, so that `targets` may lack some. */
  incomplete?: true;
  /** Present when the search for `targets` hit the limit that is named. */
  truncated?: true;
  limit?: string;
}

interface InFunction extends Site {
  function: string;
}

export interface GraphData {
  version: number;
  packages: GraphPackage[];
  types: GraphType[];
  functions: GraphFunction[];
  constants: GraphConstant[];
  variables: GraphVariable[];
  /** `pointer` says that only `*T` satisfies the interface. */
  implements: { type: string; interface: string; pointer: boolean }[];
  calls: GraphCall[];
  /** Where a function is handed over as a value. */
  references: (InFunction & { target: string })[];
  assignments: (InFunction & { operator: string; left: string[]; right: string[] })[];
  literals: (InFunction & { type: string; fields: { name: string; value: string }[] })[];
  returns: (InFunction & { results: string[] })[];
}

export type GraphRecords = Omit<GraphData, "version">;
export type GraphKind = keyof GraphRecords;

export function noRecords(): GraphRecords {
  return {
    packages: [],
    types: [],
    functions: [],
    constants: [],
    variables: [],
    implements: [],
    calls: [],
    references: [],
    assignments: [],
    literals: [],
    returns: [],
  };
}

export const GRAPH_KINDS = Object.keys(noRecords()).filter((key): key is GraphKind => key in noRecords());
