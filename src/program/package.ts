// A package, and the questions that can be put to it. Each question is recorded by the name it asks
// for, so that an edit disturbs only those who asked about what it touched.
import { commentText } from "../syntax/comments.ts";
import type { Declaration } from "./declaration.ts";
import type { Folder } from "./folder.ts";
import type { Module } from "./gomod.ts";
import { Source, Sources } from "./memo.ts";
import type { Program } from "./program.ts";
import type { SourceFile } from "./source-file.ts";
import { WordIndex } from "./word-index.ts";
import { wordsIn } from "./words.ts";

export class Package {
  private readonly everything = new Source();
  private readonly importsSource = new Source();
  private imported: string[] | null = null;
  private readonly questions = new Sources();
  private readonly index = new WordIndex(() => this.members());
  private readonly byName = new Map<string, Declaration[]>();

  constructor(
    readonly folder: Folder,
    /** Whether this is the `_test` package beside the folder's own. */
    readonly isTest: boolean,
  ) {}

  get program(): Program {
    return this.folder.program;
  }

  /** Outside all of the project's modules. */
  get external(): boolean {
    return this.folder.relative === null;
  }

  get exists(): boolean {
    this.folder.shape.read();
    return this.members().length > 0;
  }

  get name(): string {
    this.folder.shape.read();
    return this.members()[0]?.header.packageName ?? "";
  }

  get path(): string {
    const { importPath } = this.folder;
    return importPath === null ? this.name : this.isTest ? `${importPath}_test` : importPath;
  }

  get module(): Module | null {
    return this.program.layout.moduleOf(this.folder.path);
  }

  get doc(): string {
    const documented = this.files().filter(({ header, isTest }) => header.doc !== "" && !isTest);
    const texts = documented.map(({ header }) => commentText(header.doc));
    return (
      texts.find((text) => /^\s*(?:Package|Command) /.test(text)) ??
      texts.find((text) => !/^\s*Copyright/.test(text)) ??
      ""
    );
  }

  files(): readonly SourceFile[] {
    this.everything.read();
    return this.members();
  }

  declarations(): Declaration[] {
    return this.files().flatMap((file) => file.declarations());
  }

  /** The paths that its files import, sorted. */
  importPaths(): readonly string[] {
    this.importsSource.read();
    this.imported ??= this.listImports();
    return this.imported;
  }

  /** The package-level declarations of a name. Only `init` and `_` may rightly have several. */
  lookup(name: string): Declaration[] {
    this.questions.read(name);
    return this.named(name).filter((each) => each.receiver === null);
  }

  /** By the receiver's name as it is written, which may be an alias. */
  method(receiver: string, name: string): Declaration | null {
    this.questions.read(`${receiver}.${name}`);
    return this.named(name).find((each) => each.receiver?.name === receiver && each.name === name) ?? null;
  }

  /** Like `method` for a single use, since it outlines just one file. It misses a receiver that gofmt would spell otherwise. */
  methodAsFormatted(receiver: string, name: string): Declaration | null {
    this.questions.read(`${receiver}.${name}`);
    const spelled = `${receiver}) ${name}(`;
    const found = this.members()
      .find((file) => file.matches(spelled))
      ?.named(name);
    return found?.find((each) => each.receiver?.name === receiver && each.name === name) ?? null;
  }

  methodsOf(receiver: string): Declaration[] {
    this.questions.read(`${receiver}.`);
    return this.named(receiver).filter((each) => each.receiver?.name === receiver);
  }

  methodsNamed(name: string): Declaration[] {
    this.questions.read(`.${name}`);
    return this.named(name).filter((each) => each.receiver !== null && each.name === name);
  }

  /** The declarations whose code spells a word, if only in a string or a comment. */
  mentioning(word: string): Declaration[] {
    this.questions.read(`"${word}`);
    return this.index.filesWith(word).flatMap((file) => file.mentioning(word));
  }

  /** @internal */
  changed(declarations: readonly Declaration[]): void {
    this.byName.clear();
    this.index.changed(true);
    this.everything.change();
    if (this.imported && this.imported.join() !== this.listImports().join()) {
      this.imported = null;
      this.importsSource.change();
    }
    for (const { names, receiver, text } of declarations) {
      const keys = receiver ? [`${receiver.name}.${names[0]}`, `${receiver.name}.`, `.${names[0]}`] : names;
      for (const key of keys) this.questions.change(key);
      for (const word of wordsIn(text)) this.questions.change(`"${word}`);
    }
  }

  private listImports(): string[] {
    return [...new Set(this.members().flatMap((file) => file.imports.map(({ path }) => path)))].sort();
  }

  private members(): SourceFile[] {
    const contents = this.folder.contents();
    return this.isTest ? contents.testFiles : contents.files;
  }

  private named(name: string): Declaration[] {
    let found = this.byName.get(name);
    if (!found) {
      found = this.index.filesWith(name).flatMap((file) => file.named(name));
      this.byName.set(name, found);
    }
    return found;
  }
}
