// One Go file: read, decoded and outlined, each only when asked. A new version keeps the declarations
// that did not change.

import { type Header, type Import, type Outlined, readHeader, readOutline } from "../syntax/outline.ts";
import { constraintsAllow, isTestFile } from "./constraints.ts";
import { Declaration } from "./declaration.ts";
import type { Folder } from "./folder.ts";
import { faultOf, headerOfHead, textOf, withoutByteOrderMark } from "./go-text.ts";
import { Source } from "./memo.ts";
import type { Package } from "./package.ts";
import { type Word, WordSet } from "./word-set.ts";
import { findWord, mayDeclare, mayDeclareMethod } from "./words.ts";

export interface Position {
  /** Relative to the root, with forward slashes. Null for external code. */
  file: string | null;
  line: number;
  /** In bytes, from 1. */
  column: number;
}

/** Hashing a file's words costs about as much as a few scans, and most files that get past these go on to hundreds. */
const SCANS_BEFORE_HASHING = 3;

export class SourceFile {
  readonly isTest: boolean;
  private content: Buffer | string | null = null;
  private parsedHeader: Header | null = null;
  private outline: Declaration[] | null = null;
  private byName: Map<string, Declaration[]> | null = null;
  private lineStarts: number[] | null = null;
  private mentions: Map<string, Declaration[]> | null = null;
  private wordSet: WordSet | null = null;
  private scans = 0;
  private readonly lines = new Source();

  constructor(
    readonly folder: Folder,
    readonly name: string,
    readonly path: string,
  ) {
    this.isTest = isTestFile(name);
  }

  /** Relative to the root, with forward slashes. Null for external code. */
  get relative(): string | null {
    const { relative } = this.folder;
    return relative === null ? null : relative === "" ? this.name : `${relative}/${this.name}`;
  }

  get package(): Package {
    return this.isTest && this.header.packageName?.endsWith("_test") ? this.folder.testPackage : this.folder.package;
  }

  get header(): Header {
    if (this.parsedHeader) return this.parsedHeader;
    const content = this.loaded();
    this.parsedHeader = (typeof content === "string" ? null : headerOfHead(content)) ?? readHeader(this.decoded());
    return this.parsedHeader;
  }

  get imports(): readonly Import[] {
    return this.header.imports;
  }

  /** With LF line ends and no byte-order mark. */
  get text(): string {
    this.lines.read();
    return this.decoded();
  }

  get isGenerated(): boolean {
    return /^\/\/ Code generated .* DO NOT EDIT\.$/m.test(this.header.preamble);
  }

  /** Whether its package clause and build constraints put it into the build. */
  get builds(): boolean {
    const { build } = this.folder.program.settings;
    const { packageName, preamble, imports } = this.header;
    if (packageName === null || !constraintsAllow(preamble, build)) return false;
    return build.cgo || !imports.some(({ path }) => path === "C");
  }

  position(offset: number): Position {
    const { text } = this;
    if (!this.lineStarts) {
      this.lineStarts = [0];
      for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.lineStarts.push(at + 1);
    }
    const index = lastAtOrBefore(this.lineStarts, offset, (start) => start);
    const column = Buffer.byteLength(text.slice(this.lineStarts[index], offset)) + 1;
    return { file: this.relative, line: index + 1, column };
  }

  /** @internal Records nothing, like the searches below: `Package` and `Program` do. */
  declarations(): Declaration[] {
    this.outline ??= this.readDeclarations(new Map());
    return this.outline;
  }

  /** For a search's sieve, to spare outlining the file. It records nothing: the search's word does. */
  matches(pattern: RegExp): boolean {
    return pattern.test(this.decoded());
  }

  /** Like `matches`, and false only if the word is not in the text. */
  mayHold(word: Word): boolean {
    if (this.wordSet || ++this.scans > SCANS_BEFORE_HASHING) return this.words().has(word);
    const content = this.loaded();
    return typeof content === "string" ? content.includes(word.text) : content.includes(word.bytes);
  }

  /** @internal Another object for each version of the file. */
  words(): WordSet {
    if (this.wordSet) return this.wordSet;
    const content = this.loaded();
    this.wordSet = new WordSet(typeof content === "string" ? Buffer.from(content) : content);
    return this.wordSet;
  }

  /** @internal Cheaper than `named`, since it outlines the file only if a receiver stands before the name. */
  methodsNamed(name: string, receiver: string | null): Declaration[] {
    if (!this.outline && !mayDeclareMethod(this.decoded(), name, receiver)) return [];
    return this.named(name).filter(
      (each) => each.receiver !== null && each.name === name && (receiver === null || each.receiver.name === receiver),
    );
  }

  /** @internal The declarations of a name, and the methods that have it as their name or their receiver's. */
  named(word: string): readonly Declaration[] {
    if (!this.byName) {
      if (!mayDeclare(this.decoded(), word)) return [];
      this.byName = new Map();
      for (const declaration of this.declarations()) {
        const { names, receiver } = declaration;
        for (const name of receiver && receiver.name !== names[0] ? [...names, receiver.name] : names) {
          const list = this.byName.get(name);
          if (list) list.push(declaration);
          else this.byName.set(name, [declaration]);
        }
      }
    }
    return this.byName.get(word) ?? [];
  }

  /** @internal The declarations whose code spells the word. */
  mentioning(word: string): Declaration[] {
    const known = this.mentions?.get(word);
    if (known) return known;
    const text = this.decoded();
    const found: Declaration[] = [];
    for (let at = findWord(text, word); at >= 0; at = findWord(text, word, at + 1)) {
      const all = this.declarations();
      const declaration = all[lastAtOrBefore(all, at, ({ start }) => start)];
      if (!declaration || at < declaration.start + declaration.codeStart) continue;
      const end = declaration.start + declaration.text.length;
      if (at < end) found.push(declaration);
      at = Math.max(at, end - 1);
    }
    this.mentions ??= new Map();
    this.mentions.set(word, found);
    return found;
  }

  /** @internal Reads the file again. Returns the declarations that came or went, or null if nothing changed. */
  reload(gone: boolean): Declaration[] | null {
    const before = {
      text: this.content === null ? null : this.decoded(),
      header: this.parsedHeader,
      all: this.outline ?? [],
    };
    this.content = gone ? "" : null;
    if (this.decoded() === before.text) return null;
    this.parsedHeader = this.outline = this.byName = this.lineStarts = this.mentions = this.wordSet = null;
    const surroundings = (header: Header | null): string => JSON.stringify({ ...header, end: 0 });
    const reusable = surroundings(before.header) === surroundings(this.header) ? before.all : [];
    const now = this.readDeclarations(new Map(reusable.map((each) => [each.text, each])));
    this.outline = now;
    const kept = new Set(now);
    const old = new Set(before.all);
    const left = before.all.filter((each) => !kept.has(each));
    for (const declaration of left) declaration.retire();
    this.lines.change();
    // Results list declarations in source order, so those that swapped places count as changed.
    const order = before.all.filter((each) => kept.has(each));
    const moved = now.filter((each) => old.has(each)).filter((each, index) => each !== order[index]);
    return [...left, ...moved, ...now.filter((each) => !old.has(each))];
  }

  private readDeclarations(reusable: Map<string, Declaration>): Declaration[] {
    const text = this.decoded();
    const made = new Map<Outlined, Declaration>();
    return readOutline(text, this.header.end).map((outlined) => {
      const repeats = outlined.group?.repeats;
      const fresh = new Declaration(this, outlined, text, (repeats && made.get(repeats)) ?? null);
      const old = reusable.size > 0 ? reusable.get(fresh.text) : undefined;
      const declaration = old?.adopt(fresh) && reusable.delete(fresh.text) ? old : fresh;
      if (outlined.group) made.set(outlined, declaration);
      return declaration;
    });
  }

  private loaded(): Buffer | string {
    if (this.content === null) {
      const { program } = this.folder;
      const bytes = program.files.read(this.path);
      const fault = bytes && faultOf(bytes);
      program.setWarning(this.path, fault ? `${this.relative ?? this.path} ${fault.message}` : null);
      this.content = bytes && fault?.isFatal !== true ? withoutByteOrderMark(bytes) : "";
    }
    return this.content;
  }

  private decoded(): string {
    const content = this.loaded();
    if (typeof content === "string") return content;
    this.content = textOf(content);
    return this.content;
  }
}

function lastAtOrBefore<T>(sorted: readonly T[], offset: number, startOf: (item: T) => number): number {
  let low = 0;
  let high = sorted.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    const item = sorted[middle];
    if (item !== undefined && startOf(item) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
