// A package, and the questions that can be put to it. Each question is recorded by the name it asks
// for, so that an edit disturbs only those who asked about what it touched.
import { commentText } from "../syntax/comments.ts";
import type { Change } from "./change.ts";
import type { Declaration } from "./declaration.ts";
import type { Folder } from "./folder.ts";
import type { Module } from "./gomod.ts";
import { Input, Inputs } from "./memo.ts";
import type { Program } from "./program.ts";
import type { SourceFile } from "./source-file.ts";
import { Word } from "./word-set.ts";

export class Package {
  private readonly everything = new Input();
  private readonly importList = new Input();
  private imported: string[] | null = null;
  private readonly questions = new Inputs();
  private readonly answers = new Map<string, Declaration[]>();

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
    this.importList.read();
    this.imported ??= this.listImports();
    return this.imported;
  }

  /** The package-level declarations of a name. Only `init` and `_` may rightly have several. */
  lookup(name: string): Declaration[] {
    return this.search(name, name, (file) => file.named(name).filter((each) => each.receiver === null));
  }

  /** By the receiver's name as it is written, which may be an alias. */
  method(receiver: string, name: string): Declaration | null {
    return this.search(`${receiver}.${name}`, name, (file) => file.methodsNamed(name, receiver))[0] ?? null;
  }

  methodsOf(receiver: string): Declaration[] {
    const find = (file: SourceFile): Declaration[] =>
      file.named(receiver).filter((each) => each.receiver?.name === receiver);
    return this.search(`${receiver}.`, receiver, find);
  }

  methodsNamed(name: string): Declaration[] {
    return this.search(`.${name}`, name, (file) => file.methodsNamed(name, null));
  }

  /** The declarations whose code spells a word, if only in a string or a comment. */
  mentioning(word: string, passes?: (declaration: Declaration) => boolean): Declaration[] {
    const find = (file: SourceFile): Declaration[] => file.mentioning(word);
    if (!passes) return this.search(`"${word}`, word, find);
    const found = this.answer(`"${word}`, word, find).filter(passes);
    this.program.searches.read(word, { declarations: (each) => each.package === this && passes(each) }, found);
    return found;
  }

  /** @internal */
  changed({ keys }: Change): void {
    this.answers.clear();
    this.everything.change();
    if (this.imported && this.imported.join() !== this.listImports().join()) {
      this.imported = null;
      this.importList.change();
    }
    for (const key of keys) this.questions.change(key);
  }

  private listImports(): string[] {
    return [...new Set(this.members().flatMap((file) => file.imports.map(({ path }) => path)))].sort();
  }

  private members(): SourceFile[] {
    const contents = this.folder.contents();
    return this.isTest ? contents.testFiles : contents.files;
  }

  private search(key: string, text: string, find: (file: SourceFile) => Declaration[]): Declaration[] {
    this.questions.read(key);
    return this.answer(key, text, find);
  }

  private answer(key: string, text: string, find: (file: SourceFile) => Declaration[]): Declaration[] {
    let found = this.answers.get(key);
    if (!found) {
      const word = new Word(text);
      found = [];
      for (const file of this.members()) if (file.content.mayHold(word)) for (const hit of find(file)) found.push(hit);
      this.answers.set(key, found);
    }
    return found;
  }
}
