// The value-flow analysis, as the rest of the source may use it. `value.ts` explains its terms.
export { argumentsOf, pairArguments, parameterIndex, parameterOf, RECEIVER } from "./arguments.ts";
export { returnsOf } from "./call-step.ts";
export type { Callers } from "./callers.ts";
export { clausesTaken, isString, onlyText, truthOf } from "./conditions.ts";
export { stepField } from "./field-step.ts";
export { type Effort, Flow, type FlowLimit, type FlowOptions, type Origin } from "./flow.ts";
export { destinations, type Holder } from "./forward.ts";
export { isRuledOut } from "./guards.ts";
export { calleeId, yieldedRows } from "./iterators.ts";
export { argumentsFrom, elementsOf, fieldOf, optionArguments, stringsOf } from "./library-arguments.ts";
export { concreteValues, methodsSeen, typeOfValue } from "./narrowing.ts";
export { isSplit } from "./pieces.ts";
export { reaching } from "./reaching.ts";
export { functionsOf, implementations, receiverValue, type Targets } from "./targets.ts";
export { constantAt, formatted, gapFor, type Text, type TextReader, textsOf } from "./texts.ts";
export {
  beside,
  type End,
  type Entry,
  type Frame,
  frameOf,
  from,
  keyOf,
  numberOf,
  pinned,
  type Row,
  type Step,
  type Target,
  type Value,
  valueAt,
} from "./value.ts";
export { joined, stepVariable } from "./variable-step.ts";
export { accessesIn, type Write, writeAt } from "./writes.ts";
