// The text that a text/template writes. Each action stands for a part that is not known.
import { beside, type Flow, gapFor, type Text, type Value } from "../../engine/flow/index.ts";
import { libraryCallAt } from "../../engine/references/library-call.ts";

export const TEXT_TEMPLATE = "text/template";
const ACTION = /\{\{.*?\}\}/gs;

export function templateTexts(flow: Flow, template: Value, textsIn: (part: Value) => Text[]): Text[] {
  const { origins } = flow.origins(template, { stop: (each) => libraryCallAt(each) !== null });
  return origins.flatMap((origin) => {
    const called = libraryCallAt(origin);
    const [first] = origin.expr.kind === "Call" && called?.path === TEXT_TEMPLATE ? origin.expr.args : [];
    if (first && called?.name === "Must") return templateTexts(flow, beside(origin, first, []), textsIn);
    if (!first || called?.name !== "Parse") return gapFor(template);
    return textsIn(beside(origin, first, [])).map(({ text, known }) => {
      const plain = text.replace(ACTION, "<action>");
      return { text: plain, known: known && plain === text };
    });
  });
}
