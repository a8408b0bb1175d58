// One top-level declaration, or one spec of a group. It keeps its identity, its tree and all that was
// worked out from it for as long as its text and its file's imports stay the same.
import { commentText } from "../syntax/comments.ts";
import type { Outlined } from "../syntax/outline.ts";
import { parseDeclaration } from "../syntax/parse/declaration.ts";
import type { Span, Tree } from "../syntax/tree.ts";
import { Input } from "./memo.ts";
import type { Package } from "./package.ts";
import type { Position, SourceFile } from "./source-file.ts";

export class Declaration {
  readonly keyword: Outlined["keyword"];
  readonly names: readonly string[];
  readonly receiver: Outlined["receiver"];
  /** Whether it stands in `keyword ( … )`, in which case its text lacks the keyword. */
  readonly grouped: boolean;
  readonly iota: number;
  /** The comment above its group, with the comment marks. */
  readonly groupDoc: string;
  /** Where the code begins in `text`, after the doc comment. */
  readonly codeStart: number;
  /** From the doc comment to the end, with LF line ends. */
  text: string;
  /** @internal Where `text` and the code begin in the file, and where they end. Use `position` for what a result shows. */
  firstByte: number;
  /** @internal */
  codeByte: number;
  /** @internal */
  endByte: number;
  /** The last offset in `text` whose bytes were counted, so that many places in a long text take linear time. */
  private counted: { offset: number; bytes: number } | null = null;
  private readonly bodyStart: number;
  private whole: Tree | null = null;
  private head: Tree | null = null;
  private life: Input | null = null;

  constructor(
    readonly file: SourceFile,
    outlined: Outlined,
    /** The constant whose type and values this one repeats. */
    readonly repeats: Declaration | null,
  ) {
    const { content } = file;
    const { keyword, names, receiver, group, start, code, body, end } = outlined;
    const textTo = (byte: number): string => content.decoded(content.raw.slice(start, byte));
    this.text = textTo(end);
    const isAscii = this.text.length === end - start;
    this.keyword = keyword;
    this.names = isAscii ? names : names.map((name) => content.decoded(name));
    this.receiver = isAscii || !receiver ? receiver : { ...receiver, name: content.decoded(receiver.name) };
    this.grouped = group !== null;
    this.iota = group?.iota ?? 0;
    this.groupDoc = content.decoded(group?.doc ?? "");
    this.firstByte = start;
    this.codeByte = code;
    this.endByte = end;
    this.codeStart = isAscii ? code - start : textTo(code).length;
    this.bodyStart = body < 0 ? -1 : isAscii ? body - start : textTo(body).length;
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
    this.whole ??= parseDeclaration(this.text, this.codeStart, this.keyword);
    return this.whole;
  }

  /** A function without its body, which is cheaper and survives mistakes there. Its nodes are not those of `tree`. */
  header(): Tree {
    if (!this.hasBody) return this.tree();
    this.head ??= parseDeclaration(this.text.slice(0, this.bodyStart), this.codeStart, "func");
    return this.head;
  }

  source({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  position(offset: number): Position {
    if (this.text.length === this.endByte - this.firstByte) return this.file.position(this.firstByte + offset);
    const last = this.counted ?? { offset: 0, bytes: 0 };
    const whole = (this.text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
    const between = Buffer.byteLength(this.text.substring(last.offset, whole));
    this.counted = { offset: whole, bytes: last.bytes + (whole < last.offset ? -between : between) };
    return this.file.position(this.firstByte + this.counted.bytes);
  }

  /** Ties the running computation to this declaration, so that it is dropped when the declaration is. */
  read(): void {
    this.life ??= new Input();
    this.life.read();
  }

  /** @internal Takes the place of an equal declaration in a new version of the file. */
  adopt(twin: Declaration): boolean {
    const same = twin.iota === this.iota && twin.repeats === this.repeats && twin.groupDoc === this.groupDoc;
    if (!same || twin.keyword !== this.keyword || twin.grouped !== this.grouped) return false;
    this.firstByte = twin.firstByte;
    this.codeByte = twin.codeByte;
    this.endByte = twin.endByte;
    this.text = twin.text;
    return true;
  }

  /** @internal */
  retire(): void {
    this.life?.change();
  }
}
