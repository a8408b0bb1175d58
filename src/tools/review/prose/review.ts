// Lists the prose that is to be read again, each with the change that put it in doubt.
import type { Config } from "../../../notes/config.ts";
import type { Mistake } from "../../../notes/mistake.ts";
import { needsStamp } from "../../../notes/reviewed.ts";
import type { Section } from "../../../notes/section.ts";
import { slashed } from "../../../program/layout.ts";
import type { SectionFile } from "../../../workspace/sections.ts";
import type { Workspace } from "../../../workspace/workspace.ts";
import { choose } from "./accept.ts";
import { type Judged, judge } from "./judge.ts";
import { NO_PAST, type Past, StampHistory } from "./stamp-history.ts";
import type { ProseToReview, ReviewResult } from "./types.ts";

/** Those of the chosen sections that need a stamp. `places` and `from` are as for `choose`. */
export async function judgeStamps(workspace: Workspace, places: readonly string[], from: string, mistakes: Mistake[]) {
  const { config } = workspace;
  const chosen = choose(config, await workspace.sections(mistakes), places, from);
  const isChosen = (section: Section, note: SectionFile): boolean =>
    needsStamp(section, config.review === "required") && chosen.get(note)?.has(section) === true;
  return judge(workspace, [...chosen.keys()], isChosen, mistakes);
}

/** In the order of the file. */
export function proseOf({ prose }: Section): Section["prose"] {
  return prose.toSorted((a, b) => a.start - b.start);
}

export function toReview({ folder }: Config, judged: Judged, past: Past): ProseToReview {
  const { note, section, line, heading, reason, fingerprint } = judged;
  return {
    path: slashed(folder, note.file.path),
    line,
    heading,
    reason: reason ?? "changed",
    prose: proseOf(section).map(({ text }) => text.trim()),
    reviewed: section.reviewed?.stamp || null,
    stamp: fingerprint.stamp,
    ...past,
  };
}

export async function explained(config: Config, judged: Judged, history: StampHistory): Promise<ProseToReview> {
  return toReview(config, judged, judged.reason === "changed" ? await history.of(judged) : { ...NO_PAST, changes: [] });
}

export async function reviewProse(
  workspace: Workspace,
  places: readonly string[],
  from: string,
): Promise<ReviewResult> {
  const { config } = workspace;
  const mistakes: Mistake[] = [...config.warnings];
  const judged = await judgeStamps(workspace, places, from, mistakes);
  const history = new StampHistory(config);
  const sections: ProseToReview[] = [];
  for (const each of judged) if (each.reason) sections.push(await explained(config, each, history));
  return { sections, fitting: judged.length - sections.length, mistakes };
}
