// One Go file and its declarations: read and outlined, each only when asked. A new version keeps the
// declarations that did not change.
import { type Header, type Import, type Outlined, readOutline } from "../syntax/outline.ts";
import { firstFrom } from "../syntax/sorted.ts";
import { constraintsAllow, isTestFile } from "./constraints.ts";
import { Declaration } from "./declaration.ts";
import type { Folder } from "./folder.ts";
import { faultOf, GoText, toRaw } from "./go-text.ts";
import { Input } from "./memo.ts";
import type { Package } from "./package.ts";
import { findWord, mayDeclare, mayDeclareMethod } from "./words.ts";

export interface Position {
  /** Relative to the root, with forward slashes. Null for external code. */
  file: string | null;
  line: number;
  /** In bytes, from 1. */
  column: number;
}

const NO_BYTES = Buffer.alloc(0);

export class SourceFile {
  readonly isTest: boolean;
  private loaded: GoText | null = null;
  private outline: Declaration[] | null = null;
  private byName: Map<string, Declaration[]> | null = null;
  private mentions: Map<string, Declaration[]> | null = null;
  private readonly lines = new Input();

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

  /** For a search, to spare outlining the file. Reading it records nothing: the search's word does. */
  get content(): GoText {
    this.loaded ??= this.load();
    return this.loaded;
  }

  get header(): Header {
    return this.content.header;
  }

  get imports(): readonly Import[] {
    return this.header.imports;
  }

  /** With LF line ends and no byte-order mark. */
  get text(): string {
    this.lines.read();
    return this.content.decoded(this.content.raw);
  }

  /** The text after the imports. */
  get code(): string {
    this.lines.read();
    return this.content.decoded(this.content.raw.slice(this.header.end));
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

  /** @internal Of an offset in bytes. */
  position(offset: number): Position {
    this.lines.read();
    const { line, column } = this.content.place(offset);
    return { file: this.relative, line, column };
  }

  /** @internal Records nothing, like the searches below: `Package` and `Program` do. */
  declarations(): Declaration[] {
    this.outline ??= this.readDeclarations(new Map());
    return this.outline;
  }

  /** @internal Cheaper than `named`, since it outlines the file only if a receiver stands before the name. */
  methodsNamed(name: string, receiver: string | null): Declaration[] {
    if (!this.outline && !mayDeclareMethod(this.content.raw, toRaw(name), receiver && toRaw(receiver))) return [];
    return this.named(name).filter(
      (each) => each.receiver !== null && each.name === name && (receiver === null || each.receiver.name === receiver),
    );
  }

  /** @internal The declarations of a name, and the methods that have it as their name or their receiver's. */
  named(word: string): readonly Declaration[] {
    if (!this.byName) {
      if (!mayDeclare(this.content.raw, toRaw(word))) return [];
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
    const { raw } = this.content;
    const sought = toRaw(word);
    const found: Declaration[] = [];
    for (let at = findWord(raw, sought); at >= 0; at = findWord(raw, sought, at + 1)) {
      const all = this.declarations();
      const declaration = all[firstFrom(all, ({ firstByte }) => firstByte, at + 1) - 1];
      if (!declaration || at < declaration.codeByte) continue;
      if (at < declaration.endByte) found.push(declaration);
      at = Math.max(at, declaration.endByte - 1);
    }
    this.mentions ??= new Map();
    this.mentions.set(word, found);
    return found;
  }

  /** @internal Reads the file again. Returns the declarations that came or went, or null if nothing changed. */
  reload(gone: boolean): Declaration[] | null {
    const before = { content: this.loaded, all: this.outline ?? [] };
    const content = this.load(gone);
    if (content.raw === before.content?.raw) return null;
    this.loaded = content;
    this.byName = this.mentions = null;
    const surroundings = (header: Header | undefined): string => JSON.stringify({ ...header, end: 0 });
    const reusable = surroundings(before.content?.header) === surroundings(this.header) ? before.all : [];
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
    const { content } = this;
    const made = new Map<Outlined, Declaration>();
    return readOutline(content.raw, content.header.end).map((outlined) => {
      const repeats = outlined.group?.repeats;
      const fresh = new Declaration(this, outlined, (repeats && made.get(repeats)) ?? null);
      const old = reusable.size > 0 ? reusable.get(fresh.text) : undefined;
      const declaration = old?.adopt(fresh) && reusable.delete(fresh.text) ? old : fresh;
      if (outlined.group) made.set(outlined, declaration);
      return declaration;
    });
  }

  private load(gone = false): GoText {
    const { program } = this.folder;
    const bytes = gone ? null : program.sources.read(this.path);
    const fault = bytes && faultOf(bytes);
    program.setWarning(this.path, fault ? `${this.relative ?? this.path} ${fault.message}` : null);
    return new GoText(!bytes || fault?.isFatal ? NO_BYTES : fault ? Buffer.from(bytes.toString()) : bytes);
  }
}
