// Judges a section's stamp against the code, and marks the content whose prose is in doubt.
import { type Fingerprint, type FingerprintInput, fingerprintOf, isStamp, stampFit } from "../notes/fingerprint.ts";
import type { ReviewReason } from "../notes/reviewed.ts";
import type { Section } from "../notes/section.ts";
import type { Content } from "./content.ts";
import { parseAll } from "./mentions.ts";

/** The code, and the sections of the note or Markdown file that a section stands in. */
export type StampContext = Pick<FingerprintInput, "program" | "siblings" | "answerTo">;

/** Null while the section or one of its links has an error. */
export function fingerprintIn(section: Section, context: StampContext): Fingerprint | null {
  const links = [...parseAll(section.prose).values()].flatMap(({ links }) => links.map(({ name }) => name));
  return fingerprintOf({ ...context, section, links });
}

/** Null if the stamp fits, and also while an error keeps the fingerprint from being taken. */
export function reasonToReview({ reviewed }: Section, fingerprint: Fingerprint | null): ReviewReason | null {
  if (!reviewed?.stamp) return "unreviewed";
  if (!isStamp(reviewed.stamp)) return "mistyped";
  const fit = fingerprint ? stampFit(reviewed.stamp, fingerprint) : "fits";
  return fit === "fits" ? null : reviewed.isMerged ? "unreviewed" : fit;
}

/** Stands under the prose. It names no commit or date, so a page is the same on every machine. */
export const NOTICE = "> **To review:** the code has changed since this text was reviewed.";

/** Also takes the comment that guards a notice in a list or a quote. */
export function withoutNotices(markdown: string): string {
  const notice = NOTICE.replace(/[*.]/g, "\\$&");
  return markdown.replace(
    new RegExp(`^(?:[\\t >]*<!-- prettier-ignore -->\\n)?[\\t >]*${notice}\\n[\\t >]*\\n`, "gm"),
    "",
  );
}

const doubted = new WeakMap<Content, Content>();

/** The same content gives the same copy, so it is rendered once. */
export function withNotice(content: Content, reason: ReviewReason | null): Content {
  if (reason !== "changed") return content;
  const copy = doubted.get(content) ?? { ...content, notice: NOTICE };
  doubted.set(content, copy);
  return copy;
}
