// Prints a pack within a number of tokens.

import { MistakeError, mistakeIn } from "../../notes/mistake.ts";
import { type Budget, packWithin } from "./budget.ts";
import type { PackFormat, Preface } from "./formats.ts";
import type { Pack, Start } from "./pack.ts";
import type { TokenCounter } from "./tokens/counter.ts";

/** The estimate for Go code that is used until a text has been counted. */
const CHARACTERS_PER_TOKEN = 3.4;
/** The share of the budget that a note's text may take before its results are dropped. */
const NOTE_SHARE = 1 / 3;

export interface Fitting {
  start: Start;
  format: PackFormat;
  /** With all of a note's text, and with only its prose. */
  prefaces: [full: Preface, lean: Preface];
  tokens: number;
}

export async function fitted(
  counter: TokenCounter,
  { start, format, prefaces: [full, lean], tokens }: Fitting,
): Promise<{ pack: Pack; text: string; tokens: number }> {
  const { pack, preface } = await counter.settle((count) => {
    const priceOf = (text: string): number => count(text) ?? Math.ceil(text.length / CHARACTERS_PER_TOKEN);
    const chosen = priceOf(full.note?.text ?? "") <= tokens * NOTE_SHARE ? full : lean;
    const budget: Budget = {
      tokens,
      price: (snippet, detail, distance) => priceOf(format.sample(snippet, detail, distance)),
      // A pack that was chosen from estimated prices will be chosen again, so its text is not worth counting.
      measure: (each) => (counter.isGuessing && each.forms.size > 1 ? 0 : (count(format.print(each, chosen)) ?? 0)),
    };
    return { pack: packWithin(start, budget), preface: chosen };
  });
  if ("needed" in pack) {
    const message = `${tokens} tokens are too few: ${start.roots[0]?.name ?? "the note"} alone takes ${pack.needed}`;
    throw new MistakeError(
      [mistakeIn(null, message, `Give --max-tokens ${pack.needed} or more, or slice the code with --focus.`)],
      1,
    );
  }
  const text = format.print(pack, preface);
  return { pack, text, tokens: await counter.settle((count) => count(text) ?? 0) };
}
