// Reads what a section selects in its function, beyond the focus: `query`, `whole`, `hide` and `explain`.
import type { Code } from "../../analysis/slice/code.ts";
import type { Cut } from "../../analysis/slice/cut.ts";
import { type Hit, offsetsOf } from "../../analysis/slice/focus.ts";
import { focusHits, namingHits } from "../../analysis/slice/names.ts";
import { withNumbers } from "../../analysis/slice/numbers.ts";
import { headedBy, simpleStatements } from "../../analysis/slice/statements.ts";
import { shortName } from "../../resolve/symbols.ts";
import type { Node } from "../../syntax/tree.ts";
import type { Problem, ViewContext } from "../view.ts";
import { whyNoMatch } from "./claims.ts";
import type { SliceRequest } from "./options.ts";

/** Where mistakes go. A function that only `depth` reaches has no section, and need not match any name. */
export interface Claimant {
  context: ViewContext;
  at: Problem["at"];
}

const PARTS = {
  hide: {
    find: simpleStatements,
    missing: "is in no simple statement",
    hint: '"hide" drops calls, assignments and declarations, and never a condition or a return.',
  },
  whole: {
    find: (code: Code, hits: Hit[]) => headedBy(code, offsetsOf(hits)),
    missing: "is in the head of no case, if, loop or literal",
    hint: 'To keep a single statement, put the name in "focus".',
  },
};

/** The parts that `hide` or `whole` names. A name without effect leaves the page true, so it is only a warning. */
export function partsFor(key: keyof typeof PARTS, code: Code, { options }: SliceRequest, by: Claimant | null): Node[] {
  const { find, missing, hint } = PARTS[key];
  return options[key].flatMap((name, i) => {
    const hits = namingHits(code, name, options.match);
    const parts = find(code, hits);
    if (parts.length > 0 || !by) return parts;
    const why =
      hits.length > 0
        ? { message: `"${name}" ${missing} of ${shortName(code.func)}`, hint }
        : whyNoMatch(code, name, namingHits);
    by.context.warn(why.message, { at: [...by.at, key, i], hint: why.hint });
    return [];
  });
}

export interface Explanation {
  /** From 1, in the order of the code. */
  number: number;
  name: string;
  /** Markdown. */
  text: string;
  /** The line of the file that it explains. 0 in external code. */
  line: number;
}

/** The slice with the numbers of `explain`, and their texts. */
export function explained(code: Code, slice: Cut, { options }: SliceRequest, { context, at }: Claimant) {
  const { declaration } = code.checker;
  const bodyStart = code.node.body?.start ?? code.node.end;
  const found = Object.entries(options.explain ?? {}).flatMap(([name, text], i) => {
    // A statement that spells a field comes before one that only passes its holder on.
    const hits = [...namingHits(code, name, options.match), ...focusHits(code, name, options.match)];
    const inBody = hits.map(({ path }) => path.named.end - 1).filter((offset) => offset > bodyStart);
    for (const offset of inBody) {
      const place = slice.placeOf(offset);
      if (place !== null) return { name, text, offset, place };
    }
    const message = `no kept statement of ${shortName(code.func)} matches "${name}"`;
    const hint =
      inBody.length > 0
        ? `The slice leaves out the code that does. Add the name to "focus"${options.hide.length > 0 ? ', or change "hide"' : ""}.`
        : hits.length > 0
          ? "Only the signature does."
          : whyNoMatch(code, name).hint;
    context.report({ at: [...at, "explain", i], message, hint });
    return [];
  });
  found.sort((a, b) => a.place - b.place);
  const explain = found.map(({ name, text, offset }, i): Explanation => {
    const line = declaration.package.external ? 0 : declaration.position(offset).line;
    return { number: i + 1, name, text, line };
  });
  const places = found.map(({ place }) => place);
  return { pieces: withNumbers(slice.pieces, places), explain };
}
