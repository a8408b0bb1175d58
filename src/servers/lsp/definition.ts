// Goes from a name in a note, a live block or the configuration to what it names. An ambiguous name leads to all it fits.
import { join, resolve } from "node:path";
import type { Location, Position } from "vscode-languageserver";
import { entriesNamed } from "../../analysis/entries/match.ts";
import { routesMatching } from "../../analysis/routes/match.ts";
import { focusHits, namingHits } from "../../analysis/slice/names.ts";
import { noteLinkOf, slugOf } from "../../pages/note-links.ts";
import { disk } from "../../program/files.ts";
import { isWithin } from "../../program/layout.ts";
import { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { type Linkable, linkablePlace, linkablesNamed } from "../../resolve/link-names.ts";
import { symbolsNamed } from "../../resolve/names.ts";
import { packagesMatching } from "../../resolve/patterns.ts";
import { fieldsNamed, valuesNamed } from "../../resolve/value-names.ts";
import { headingsOf } from "./check.ts";
import { cursorAt } from "./cursor.ts";
import { type Meaning, meaningAt } from "./meaning.ts";
import { codeNamed, entriesWithin, notesByPage } from "./names.ts";
import { locationIn, nameLocation, offsetAt, rangeOf, rangeOnLine, uriOf } from "./positions.ts";
import type { Asked } from "./requests.ts";

const MAX_PACKAGES = 50;

function lineIn(path: string, line = 0): Location {
  return { uri: uriOf(path), range: rangeOnLine(line) };
}

function locationOf(target: Linkable): Location[] {
  if (target instanceof Package) {
    const { file } = linkablePlace(target);
    const path = file === null ? target.files()[0]?.path : join(target.program.root, file);
    return path ? [lineIn(path)] : [];
  }
  const symbol = target.kind === "field" ? target.field : target;
  return symbol.declaration ? [nameLocation(symbol.declaration, symbol)] : [];
}

/** The first place where the function spells the name, which for a local is its declaration. */
function spellingIn(program: Program, subject: string, name: string): Location[] {
  const code = codeNamed(program, subject);
  const [hit] = code ? [...namingHits(code, name, "prefix"), ...focusHits(code, name, "subsequence")] : [];
  return code && hit ? [locationIn(code.checker.declaration, hit.path.head)] : [];
}

function handlersOf(program: Program, within: string, name: string): Linkable[] {
  const all = entriesWithin(program, within);
  const routes = routesMatching(
    all.flatMap(({ entry }) => entry.route ?? []),
    name,
  );
  const exact = all.filter(({ subject }) => subject === name);
  const fitting = exact.length > 0 ? exact : all.filter(({ entry }) => entry.route && routes.includes(entry.route));
  const entries = (fitting.length > 0 ? fitting : all).map(({ entry }) => entry);
  const funcs = (fitting.length > 0 ? entries : entriesNamed(entries, name)).flatMap(
    ({ handler }) => handler?.func ?? [],
  );
  return funcs.length > 0 ? [...new Set(funcs)] : symbolsNamed(program, name, "function");
}

/** What a name in the code stands for. */
function targetsOf(meaning: Meaning, name: string): Linkable[] {
  const { program } = meaning;
  switch (meaning.kind) {
    case "function":
    case "type":
      return symbolsNamed(program, name, meaning.kind);
    case "value":
      return valuesNamed(program, name);
    case "link":
      return linkablesNamed(program, name);
    case "member":
      return [
        ...fieldsNamed(program, `${meaning.of}.${name}`),
        ...symbolsNamed(program, `${meaning.of}.${name}`, "function"),
      ];
    case "route":
      return handlersOf(program, meaning.within, name);
    case "pattern":
    case "package":
      return packagesMatching(program, name).slice(0, MAX_PACKAGES);
    default:
      return [];
  }
}

async function noteLocation(asked: Asked, name: string): Promise<Location[]> {
  const notes = await notesByPage(asked);
  const link = noteLinkOf(name, [...notes].find(([, { file }]) => file.path === asked.path)?.[0] ?? "");
  const note = link && notes.get(link.page);
  if (!note) return [];
  const headings = link.heading ? headingsOf(asked.session.workspace, note, asked.cancellation) : [];
  const start = note.sections[headings.indexOf(slugOf(link.heading ?? ""))]?.written.start ?? 0;
  return [{ uri: uriOf(note.file.path), range: rangeOf(note.file, { start, end: start }) }];
}

export async function definitionsAt(asked: Asked, position: Position): Promise<Location[] | null> {
  const { open: files, workspace } = asked.session;
  const open = files.get(asked.path);
  const cursor = open && cursorAt(open, offsetAt(open.file, position));
  const meaning = cursor && (await meaningAt(workspace.program, open, cursor));
  const name = meaning && open.file.text.slice(meaning.start, meaning.end).trim();
  if (!meaning || !name) return null;
  if (meaning.kind === "link" && name.startsWith("note:")) return noteLocation(asked, name);
  if (meaning.kind === "path") {
    const path = resolve(workspace.config.folder, name);
    return isWithin(workspace.config.boundary, path) && disk.realPath(path) ? [lineIn(path)] : [];
  }
  return workspace.program.cancellable(asked.cancellation, () =>
    meaning.kind === "spelling"
      ? spellingIn(meaning.program, meaning.of, name)
      : targetsOf(meaning, name).flatMap(locationOf),
  );
}
