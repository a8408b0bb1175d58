// Sizes, alignments and offsets as the gc compiler lays types out for the build's architecture, for package unsafe.
import type { Program } from "../program/program.ts";
import { underlying } from "./instances.ts";
import type { Var } from "./symbols.ts";
import type { Type } from "./types.ts";

interface Layout {
  size: bigint;
  align: bigint;
  /** Of a struct's fields. */
  offsets?: bigint[];
}

export function wordSizeOf({ settings }: Program): bigint {
  return /^(?:386|arm|mips|mipsle)$/.test(settings.build.goarch) ? 4n : 8n;
}

const WORDS: Partial<Record<Type["kind"], bigint>> = {
  pointer: 1n,
  map: 1n,
  chan: 1n,
  signature: 1n,
  interface: 2n,
  slice: 3n,
};
const ALIGNED_64 = /^(?:sync|(?:internal\/runtime|runtime\/internal))\/atomic\.align64$/;
/** A type that holds itself does not compile, and must not loop here. */
const MAX_STEPS = 100_000;
const MAX_DEPTH = 100;

const roundUp = (size: bigint, align: bigint): bigint => ((size + align - 1n) / align) * align;

function basicLayout(name: string, word: bigint): Layout {
  const bits = { bool: "8", byte: "8", rune: "32" }[name] ?? /\d+$/.exec(name)?.[0];
  const size = bits ? BigInt(bits) / 8n : name === "string" ? 2n * word : word;
  const part = name.startsWith("complex") ? size / 2n : size;
  return { size, align: part < word ? part : word };
}

/** Null for a type that is unknown in any part, or that depends on a type parameter. */
export function layoutOf(program: Program, type: Type, depth = 0, budget = { steps: MAX_STEPS }): Layout | null {
  if (depth > MAX_DEPTH || budget.steps-- <= 0) return null;
  if (type.kind === "named" && ALIGNED_64.test(type.symbol.id)) return { size: 0n, align: 8n };
  const word = wordSizeOf(program);
  const shape = underlying(type);
  const words = WORDS[shape.kind];
  if (words) return { size: words * word, align: word };
  if (shape.kind === "basic") return basicLayout(shape.name, word);
  if (shape.kind === "array") {
    const [element, length] = [layoutOf(program, shape.element, depth + 1, budget), shape.length()];
    return element && length !== null ? { size: element.size * length, align: element.align } : null;
  }
  if (shape.kind !== "struct") return null;
  const offsets: bigint[] = [];
  let [end, align] = [0n, 1n];
  for (const field of shape.fields) {
    const layout = layoutOf(program, field.type(), depth + 1, budget);
    if (!layout) return null;
    offsets.push(roundUp(end, layout.align));
    end = roundUp(end, layout.align) + layout.size;
    if (layout.align > align) align = layout.align;
  }
  // An empty last field gets a byte, so that its address lies inside the struct.
  if (end > 0n && end === offsets.at(-1)) end++;
  return { size: roundUp(end, align), align, offsets };
}

/** `path` leads from the struct through embedded fields to the field. */
export function offsetOf(program: Program, struct: Type, path: readonly Var[]): bigint | null {
  let [type, sum] = [struct, 0n];
  for (const field of path) {
    const shape = underlying(type);
    const index = shape.kind === "struct" ? shape.fields.indexOf(field) : -1;
    const offset = layoutOf(program, type)?.offsets?.[index];
    if (offset === undefined) return null;
    [type, sum] = [field.type(), sum + offset];
  }
  return sum;
}
