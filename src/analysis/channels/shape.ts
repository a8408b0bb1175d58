// A channel's element type and buffer, as far as its `make` can be found.
import { beside, Flow, typeOfValue, type Value } from "../../engine/flow/index.ts";
import type { Program } from "../../program/program.ts";
import { coreType } from "../../resolve/instances.ts";
import { typeText } from "../../resolve/type-text.ts";
import { excerpt } from "../../syntax/excerpt.ts";
import { type ChannelSource, isMake } from "./sources.ts";

export interface Shape {
  /** Of its elements. */
  type: string;
  /** Null where it is no constant, or is not known. */
  buffer: number | null;
  /** The buffer as it is written, where that is no plain number. */
  bufferText: string | null;
}

const UNKNOWN_BUFFER = { buffer: null, bufferText: null };

export function shapeOfChannel(program: Program, sources: readonly [ChannelSource, ...ChannelSource[]]): Shape {
  const [{ kind, value }] = sources;
  if (kind === "context" || kind === "timer")
    return { type: kind === "timer" ? "time.Time" : "struct{}", ...UNKNOWN_BUFFER };
  const flow = new Flow(program);
  const behind = kind === "given" ? flow.origins(value, { allOrNothing: true }) : null;
  const makes = behind ? (behind.complete ? behind.origins.filter(isMake) : []) : sources.map((source) => source.value);
  const [first = UNKNOWN_BUFFER, ...others] = makes.map((make) => bufferOf(flow, make));
  const agree = others.every(({ buffer, bufferText }) => buffer === first.buffer && bufferText === first.bufferText);
  const type = coreType(typeOfValue(value));
  const element = type.kind === "chan" ? typeText(type.element) : "?";
  return { type: element, ...(agree ? first : UNKNOWN_BUFFER) };
}

function bufferOf(flow: Flow, make: Value): Omit<Shape, "type"> {
  const size = make.expr.kind === "Call" ? make.expr.args[1] : undefined;
  if (!size) return { buffer: 0, bufferText: null };
  const constantOf = ({ checker, expr }: Value) => checker.constantOf(expr);
  const { origins, complete } = flow.origins(beside(make, size), {
    stop: (value) => constantOf(value) !== null,
    allOrNothing: true,
  });
  const [constant, other] = new Set(origins.map(constantOf));
  const isKnown = complete && other === undefined && (typeof constant === "bigint" || typeof constant === "number");
  const bufferText = size.kind === "Literal" ? null : excerpt(make.checker.declaration.source(size));
  return { buffer: isKnown ? Number(constant) : null, bufferText };
}
