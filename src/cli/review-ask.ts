// `review` on a terminal: one section at a time, and one key for each. An accepted stamp is written at once, so leaving
// early loses nothing.
import { emitKeypressEvents, type Key } from "node:readline";
import { hasErrors, type Mistake, mistakeAt } from "../notes/mistake.ts";
import { sectionKey } from "../notes/stamp-edit.ts";
import { choose, writeStamps } from "../tools/review/prose/accept.ts";
import type { Judged } from "../tools/review/prose/judge.ts";
import { explained, judgeStamps, proseOf } from "../tools/review/prose/review.ts";
import { StampHistory } from "../tools/review/prose/stamp-history.ts";
import type { Workspace } from "../workspace/workspace.ts";
import { openEditor } from "./editor.ts";
import { nothingOpen, screenFor } from "./review.ts";
import { sectionText } from "./review-text.ts";
import { print, printPart, report, showProgress, styleFor } from "./terminal.ts";

type Choice = "accept" | "skip" | "edit" | "quit";

const KEYS: Record<string, Choice> = { a: "accept", y: "accept", s: "skip", n: "skip", e: "edit", q: "quit" };

/** Keys that were typed before the question was shown are dropped: nothing is accepted unseen. */
async function readChoice(question: string): Promise<Choice> {
  const { stdin } = process;
  emitKeypressEvents(stdin);
  stdin.setRawMode(true).resume();
  await new Promise((resolve) => setTimeout(resolve, 20));
  printPart(question);
  let finish = (_choice: Choice): void => {};
  const onKey = (_text: string, { name = "", ctrl }: Key): void => {
    const choice = ctrl ? (name === "c" || name === "d" ? "quit" : undefined) : KEYS[name];
    if (choice) finish(choice);
  };
  const onEnd = (): void => finish("quit");
  try {
    return await new Promise<Choice>((resolve) => {
      finish = resolve;
      stdin.on("keypress", onKey).on("end", onEnd);
    });
  } finally {
    stdin.off("keypress", onKey).off("end", onEnd).setRawMode(false).pause();
  }
}

/** Survives stamps that are added above the section, and edits of other sections. */
function identityOf({ note, section }: Judged): string {
  const key = sectionKey(section);
  const rank = note.sections.filter((each) => sectionKey(each) === key).indexOf(section);
  return `${note.file.path}\n${key}\n${rank}`;
}

export async function ask(workspace: Workspace, places: readonly string[]): Promise<void> {
  const style = styleFor("stdout");
  const from = process.cwd();
  const history = new StampHistory(workspace.config);
  // Lines move as stamps are added, so the sections that are named by line are remembered by their rank.
  const chosen = [...choose(workspace.config, await workspace.sections(), places, from)];
  const ranks = new Map(
    chosen.map(([{ file, sections }, own]) => [
      file.path,
      own.size < sections.length ? sections.map((each) => own.has(each)) : null,
    ]),
  );
  const isChosen = ({ note, section }: Judged) => ranks.get(note.file.path)?.[note.sections.indexOf(section)] ?? true;
  const files = places.length > 0 ? [...ranks.keys()] : [];
  const skipped = new Set<string>();
  let accepted = 0;
  let isLeaving = false;
  for (;;) {
    const mistakes: Mistake[] = [];
    const judged = (await workspace.withCurrentFiles(() => judgeStamps(workspace, files, from, mistakes))).filter(
      isChosen,
    );
    const open = judged.filter(({ reason }) => reason !== null);
    const [next, ...later] = open.filter((each) => !skipped.has(identityOf(each)));
    if (!next || isLeaving) {
      report(mistakes);
      if (accepted + open.length > 0) print(`${accepted} accepted, ${open.length} left to review.`);
      else if (!hasErrors(mistakes)) print(nothingOpen(judged.length));
      if (open.length > 0 || hasErrors(mistakes)) process.exitCode = 1;
      return;
    }
    const { config } = workspace;
    const { note, section } = next;
    showProgress("looking for the change");
    const item = await explained(config, next, history);
    const isShown = item.changes.length === 0 && section.view.subject.kind !== "prose";
    const shows = isShown ? section.view.text(workspace.answer(section).data, style) : "";
    const done = accepted + skipped.size;
    print(
      `${style.dim(`[${done + 1}/${done + 1 + later.length}]`)} ${sectionText(item, screenFor(config, style), shows)}\n\n`,
    );
    const keys = ["accept", "skip", "edit", "quit"].map((word) => `[${style.bold(word.charAt(0))}]${word.slice(1)}`);
    const choice = await readChoice(
      `  Does the prose ${item.reason === "changed" ? "still " : ""}hold?  ${keys.join("  ")}  `,
    );
    print(`${choice === "accept" ? style.green(choice) : choice}\n\n`);
    const said: Mistake[] = [];
    if (choice === "accept") accepted += (await writeStamps(config, note.file.path, [next], said)).length;
    if (choice === "skip" || hasErrors(said)) skipped.add(identityOf(next));
    if (choice === "edit")
      said.push(...openEditor(note.file.path, mistakeAt(proseOf(section)[0] ?? section.written, "").line));
    report(said);
    isLeaving = choice === "quit";
  }
}
