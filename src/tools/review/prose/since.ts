// For `diff`: the prose to read again, with what has changed under it since a revision.
import type { Config } from "../../../notes/config.ts";
import { needsStamp } from "../../../notes/reviewed.ts";
import type { Section } from "../../../notes/section.ts";
import { fingerprintIn } from "../../../pages/reviewed.ts";
import type { SectionFile } from "../../../workspace/sections.ts";
import type { Version } from "../revision.ts";
import { factChanges } from "./fact-changes.ts";
import { judge } from "./judge.ts";
import { toReview } from "./review.ts";
import { NO_PAST } from "./stamp-history.ts";
import type { ProseToReview } from "./types.ts";

/** Every section that `verify` would fail on for its stamp. `changes` is empty where the cause is older than `old`. */
export function proseSince(config: Config, note: SectionFile, old: Version, now: Version): Map<Section, ProseToReview> {
  const isChosen = (section: Section): boolean => needsStamp(section, config.review === "required");
  const open = judge({ program: now.program, answer: now.answerTo }, [note], isChosen, []).filter(
    ({ reason }) => reason,
  );
  return new Map(
    open.map((judged) => {
      const before = judged.reason === "changed" && fingerprintIn(judged.section, { ...old, siblings: note.sections });
      const changes = before ? factChanges({ program: old.program, fingerprint: before }, judged) : [];
      return [judged.section, toReview(config, judged, { ...NO_PAST, changes })];
    }),
  );
}
