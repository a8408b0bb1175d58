// Reads a section's `reviewed` key, and words what is wrong with a stamp. fingerprint.ts says which stamp fits.
import { type Mistake, mistakeAt, type Spot } from "./mistake.ts";
import type { Section } from "./section.ts";
import { isNull, type Mapping, type Value } from "./value.ts";

export interface Reviewed {
  /** As it is written. Empty for a bare `reviewed:`, which asks for a first review. */
  stamp: string;
  spot: Spot;
  /** Whether the key is another section's, and came here through `<<`. */
  isMerged: boolean;
}

/** Why a section's prose must be read. */
export type ReviewReason = "changed" | "unreviewed" | "mistyped";

export function isInside(spot: Spot, outer: Spot): boolean {
  return spot.file === outer.file && outer.start <= spot.start && spot.start < outer.end;
}

/** `map` is the section `top`, or one that is nested in it. */
export function readReviewed(map: Mapping, top: Value, isNested: boolean, mistakes: Mistake[]): Reviewed | undefined {
  const entry = map.entries.get("reviewed");
  if (!entry) return undefined;
  const { key, value } = entry;
  const isMerged = !isInside(key, top);
  if (!isNested) {
    const written = value.kind === "scalar" ? value.text : (value.file?.text.slice(value.start, value.end) ?? "");
    return { stamp: isNull(value) ? "" : written.trim(), spot: isNull(value) ? key : value, isMerged };
  }
  const hint = "Move it to the outermost section. That stamp covers all that are nested there.";
  if (!isMerged) mistakes.push(mistakeAt(key, 'a nested section cannot have its own "reviewed"', hint));
  return undefined;
}

/** Whether the section has to carry a stamp that fits. */
export function needsStamp({ reviewed, prose }: Section, isRequired: boolean): boolean {
  return reviewed !== undefined || (isRequired && prose.length > 0);
}

/** A warning, which the commands that check make an error. */
export function reviewMistake({ reviewed, written }: Section, reason: ReviewReason): Mistake {
  const said = (spot: Spot, message: string, hint: string): Mistake => ({
    ...mistakeAt(spot, `to review: ${message}`, hint),
    severity: "warning",
    toReview: true,
  });
  const read = 'Run "yeahwoogo review" to read it against the code.';
  if (!reviewed) return said(written, 'this prose has no stamp, and the configuration says "review: required"', read);
  if (reviewed.isMerged)
    return said(written, "this section has another's stamp, through a YAML alias", `${read} It then gets its own.`);
  if (reason === "unreviewed") return said(reviewed.spot, "this prose has not been reviewed yet", read);
  if (reason === "changed")
    return said(
      reviewed.spot,
      "the code has changed since this prose was reviewed",
      'Run "yeahwoogo review" to see how.',
    );
  const hint = 'A stamp is eight hexadecimal digits, and only "yeahwoogo review" should write it.';
  return said(reviewed.spot, `the stamp "${reviewed.stamp}" is mistyped`, hint);
}

/** For a check, prose that is to be reviewed is an error. */
export function strictly(mistakes: readonly Mistake[]): Mistake[] {
  return mistakes.map((mistake) => (mistake.toReview ? { ...mistake, severity: "error" } : mistake));
}
