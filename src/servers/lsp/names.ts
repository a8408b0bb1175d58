// The names from the project that completion offers: of code, of entries, of files and of notes.
import { resolve } from "node:path";
import { entriesIn } from "../../analysis/entries/entries.ts";
import { type Code, isImport, readCode } from "../../analysis/slice/code.ts";
import { NOTE_EXTENSION } from "../../notes/note.ts";
import { disk } from "../../program/files.ts";
import { isWithin, slashed } from "../../program/layout.ts";
import type { Program } from "../../program/program.ts";
import { linkableName } from "../../resolve/link-names.ts";
import { symbolsNamed } from "../../resolve/names.ts";
import { packagesMatching } from "../../resolve/patterns.ts";
import { UNIVERSE } from "../../resolve/universe.ts";
import { subjectOfEntry } from "../../views/trace/start.ts";
import { subjectsFor } from "../../views/trace/subject.ts";
import type { SectionFile } from "../../workspace/sections.ts";
import { headingsOf } from "./check.ts";
import { declarationsLike, membersOf } from "./declarations.ts";
import type { Meaning } from "./meaning.ts";
import { best, bestOffers, type Offer } from "./offers.ts";
import type { Asked } from "./requests.ts";

/** Null unless the name fits just one function, with a body that parses. */
export function codeNamed(program: Program, name: string): Code | null {
  const [only, other] = name === "" ? [] : symbolsNamed(program, name, "function");
  return only?.kind === "func" && !other ? readCode(only) : null;
}

/** Each path in the function, and each beginning of one, the most used first. The links of call chains come last. */
function spellingsIn(code: Code): Offer[] {
  const uses = new Map<string, number>();
  const chained = new Set<string>();
  for (const { names, head, rooted, receiver } of code.paths) {
    if (receiver || head.name === "_") continue;
    const isLocal = code.checker.locals.declaredBy(head) ?? code.checker.locals.visibleAt(head.name, head.start);
    if (rooted && !isLocal && UNIVERSE.has(head.name) && UNIVERSE.get(head.name)?.kind !== "builtin") continue;
    for (let length = rooted && isImport(code, head) ? 2 : 1; length <= names.length; length++) {
      const text = names.slice(0, length).join(".");
      if (!rooted) chained.add(text);
      uses.set(text, (uses.get(text) ?? 0) + 1);
    }
  }
  return [...uses]
    .sort((a, b) => Number(chained.has(a[0])) - Number(chained.has(b[0])) || b[1] - a[1])
    .map(([text, count]) => ({ text, kind: "name", detail: count === 1 ? "once" : `${count} times` }));
}

/** Each by the subject that a trace takes for it. */
export function entriesWithin(program: Program, pattern: string) {
  const entries = entriesIn(program, packagesMatching(program, pattern)).entries.filter(({ handler }) => handler);
  const routes = entries.flatMap(({ route }) => route ?? []);
  const subjects = subjectsFor(routes);
  const others = entries.filter(({ route }) => !route);
  return entries.map((entry) => ({
    entry,
    subject: (entry.route && subjects[routes.indexOf(entry.route)]) || subjectOfEntry(entry, others),
  }));
}

function patternsIn(program: Program, withWildcards: boolean): Offer[] {
  const folders = program.packageFolders().flatMap(({ relative }) => relative ?? []);
  const above = (folder: string): string[] => folder.split("/").map((_, at, all) => all.slice(0, at).join("/"));
  const wildcards = withWildcards ? folders.flatMap(above).map((folder) => (folder ? `./${folder}/...` : "./...")) : [];
  const texts = new Set([...wildcards, ...folders.map((folder) => (folder ? `./${folder}` : "."))]);
  return [...texts].sort().map((text) => ({ text, kind: "package" }));
}

function filesLike({ session }: Asked, typed: string): Offer[] {
  const { folder, boundary } = session.workspace.config;
  const start = typed.slice(0, typed.lastIndexOf("/") + 1);
  const listed = isWithin(boundary, resolve(folder, start)) ? disk.list(resolve(folder, start)) : null;
  return (listed ?? [])
    .filter(({ name }) => name !== ".git")
    .map(({ name, kind }) => ({ text: `${start}${name}${kind === "folder" ? "/" : ""}`, kind: "file" }));
}

/** The notes by the names that `[[note:…]]` has for them. */
export async function notesByPage({ session }: Asked): Promise<Map<string, SectionFile>> {
  const pageOf = (path: string): string =>
    slashed(session.workspace.config.notes, path).replace(NOTE_EXTENSION, "").normalize("NFC");
  const notes = (await session.sectionFiles()).filter(({ kind }) => kind === "note");
  return new Map(notes.map((note) => [pageOf(note.file.path), note]));
}

async function notesLike(asked: Asked, typed: string): Promise<Offer[]> {
  const notes = await notesByPage(asked);
  const [start, page] = /^note:\s*([^#]*?)\s*#/.exec(typed) ?? [];
  if (page === undefined)
    return [...notes].map(([name, { title }]) => ({ text: `note:${name}`, kind: "file", detail: title ?? undefined }));
  const note = page === "" ? [...notes.values()].find(({ file }) => file.path === asked.path) : notes.get(page);
  const headings = note ? headingsOf(asked.session.workspace, note, asked.cancellation) : [];
  return headings.filter(Boolean).map((name) => ({ text: start + name, kind: "name" }));
}

function linksLike(program: Program, typed: string): Offer[] {
  const own = program.packages().filter(({ isTest, name }) => !isTest && name.startsWith(typed));
  const packages = best(own, typed, ({ name }) => name.toLowerCase()).slice(0, 5);
  return [
    ...packages.map((each): Offer => ({ text: linkableName(program, each), kind: "package", detail: each.path })),
    ...declarationsLike(program, typed, ["function", "type", "value"]),
  ];
}

function codeLike(meaning: Meaning, typed: string): Offer[] {
  const { program } = meaning;
  switch (meaning.kind) {
    case "function":
    case "type":
    case "value":
      return declarationsLike(program, typed, [meaning.kind], meaning.isWhole);
    case "link":
      return linksLike(program, typed);
    case "route": {
      const entries = entriesWithin(program, meaning.within).map(
        ({ entry, subject }): Offer => ({
          text: subject,
          kind: "entry",
          detail: `${entry.kind}: ${entry.handler?.name}`,
        }),
      );
      const isName = /^[^\s/]+$/.test(typed);
      return [...bestOffers(entries, typed), ...(isName ? declarationsLike(program, typed, ["function"]) : [])];
    }
    case "spelling": {
      const code = codeNamed(program, meaning.of);
      return code ? bestOffers(spellingsIn(code), typed) : [];
    }
    case "member": {
      const [owner] = meaning.of === "" ? [] : symbolsNamed(program, meaning.of, "type");
      return owner?.kind === "type" ? bestOffers(membersOf(owner, true), typed) : [];
    }
    default:
      return bestOffers(patternsIn(program, meaning.kind === "pattern"), typed);
  }
}

export async function namesLike(asked: Asked, meaning: Meaning, typed: string): Promise<Offer[]> {
  if (meaning.kind === "path") return bestOffers(filesLike(asked, typed), typed);
  const mayBeNote = meaning.kind === "link" && ("note:".startsWith(typed) || typed.startsWith("note:"));
  const notes = mayBeNote ? bestOffers(await notesLike(asked, typed), typed) : [];
  if (typed.startsWith("note:")) return notes;
  return [...notes, ...asked.session.workspace.program.cancellable(asked.cancellation, () => codeLike(meaning, typed))];
}
