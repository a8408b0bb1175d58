// One top-level declaration, or one spec of a group. It keeps its identity, its tree and all that was
// worked out from it for as long as its text and its file's imports stay the same.
import { commentText } from "../syntax/comments.ts";
import { parseDeclaration } from "../syntax/declaration.ts";
import type { Outlined } from "../syntax/outline.ts";
import type { Span, Tree } from "../syntax/tree.ts";
import { Source } from "./memo.ts";
import type { Package } from "./package.ts";
import type { Position, SourceFile } from "./source-file.ts";

export class Declaration {
  readonly keyword: Outlined["keyword"];
  readonly names: readonly string[];
  readonly receiver: Outlined["receiver"];
  /** Whether it stands in `keyword ( … )`, in which case its text lacks the keyword. */
  readonly grouped: boolean;
  readonly iota: number;
  /** Where the code begins in `text`, after the doc comment. */
  readonly codeStart: number;
  /** From the doc comment to the end, with LF line ends. */
  text: string;
  /** Where `text` begins in the file. Reading it records nothing: use `position` for what a result shows. */
  start: number;
  private readonly bodyStart: number;
  private readonly groupDoc: string;
  private whole: Tree | null = null;
  private head: Tree | null = null;
  private life: Source | null = null;

  constructor(
    readonly file: SourceFile,
    outlined: Outlined,
    fileText: string,
    /** The constant whose type and values this one repeats. */
    readonly repeats: Declaration | null,
  ) {
    this.keyword = outlined.keyword;
    this.names = outlined.names;
    this.receiver = outlined.receiver;
    this.grouped = outlined.group !== null;
    this.iota = outlined.group?.iota ?? 0;
    this.groupDoc = outlined.group?.doc ?? "";
    this.start = outlined.start;
    this.text = fileText.slice(outlined.start, outlined.end);
    this.codeStart = outlined.code - outlined.start;
    this.bodyStart = outlined.body < 0 ? -1 : outlined.body - outlined.start;
  }

  get name(): string {
    return this.names[0] ?? "_";
  }

  get package(): Package {
    return this.file.package;
  }

  /** The doc comment's text. A spec without one takes its group's. */
  get doc(): string {
    return commentText(this.text.slice(0, this.codeStart) || this.groupDoc);
  }

  get hasBody(): boolean {
    return this.bodyStart >= 0;
  }

  /** A function's code up to its body. */
  get signatureText(): string {
    return this.text.slice(this.codeStart, this.hasBody ? this.bodyStart : undefined).trimEnd();
  }

  tree(): Tree {
    this.whole ??= parseDeclaration(this.text, this.codeStart, this.grouped ? this.keyword : null);
    return this.whole;
  }

  /** A function without its body, which is cheaper and survives mistakes there. Its nodes are not those of `tree`. */
  header(): Tree {
    if (!this.hasBody) return this.tree();
    this.head ??= parseDeclaration(this.text.slice(0, this.bodyStart), this.codeStart, null);
    return this.head;
  }

  source({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  position(offset: number): Position {
    return this.file.position(this.start + offset);
  }

  /** Ties the running computation to this declaration, so that it is dropped when the declaration is. */
  read(): void {
    this.life ??= new Source();
    this.life.read();
  }

  /** @internal Takes the place of an equal declaration in a new version of the file. */
  adopt(twin: Declaration): boolean {
    const same = twin.iota === this.iota && twin.repeats === this.repeats && twin.groupDoc === this.groupDoc;
    if (!same || twin.keyword !== this.keyword || twin.grouped !== this.grouped) return false;
    this.start = twin.start;
    this.text = twin.text;
    return true;
  }

  /** @internal */
  retire(): void {
    this.life?.change();
  }
}
