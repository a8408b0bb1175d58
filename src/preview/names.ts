// Finds the names in a stretch of a Go file, each with the card of what it refers to. A name that does not resolve is
// left out, and so are predeclared names, labels, and fields and an interface's methods where they are declared.
import type { Declaration } from "../program/declaration.ts";
import { SourceError } from "../program/source-error.ts";
import type { SourceFile } from "../program/source-file.ts";
import { checkerOf } from "../resolve/checker.ts";
import type { Sym } from "../resolve/symbols.ts";
import type { Span } from "../syntax/tree.ts";
import { walk } from "../syntax/walk.ts";
import { type Card, cardOf } from "./cards.ts";

export interface Name extends Span {
  card: Card;
  /** Whether this is where a local name is declared. */
  declares: boolean;
}

/** Larger files are generated tables, whose names would make a page of many megabytes. */
const MAX_NAMED = 200_000;

export class NamedFile {
  readonly text: string;
  /** Each declaration with the offset of its text. */
  readonly declarations: { declaration: Declaration; start: number }[];
  private readonly lineStarts: number[];
  private readonly cards = new Map<Sym, Card>();
  private readonly names = new Map<Declaration, Name[]>();

  /** It holds what the program knew when it was asked, so it must not outlive an update. */
  constructor(readonly file: SourceFile) {
    this.text = file.text;
    this.lineStarts = [0, ...[...this.text.matchAll(/\n/g)].map(({ index }) => index + 1)];
    let end = 0;
    this.declarations = file.declarations().flatMap((declaration) => {
      const start = this.text.indexOf(declaration.text, Math.max(end, this.startOf(declaration.position(0).line)));
      if (start >= 0) end = start + declaration.text.length;
      return start < 0 ? [] : { declaration, start };
    });
  }

  /** The offset of a line, counted from 1. */
  startOf(line: number): number {
    return this.lineStarts[line - 1] ?? this.text.length;
  }

  /** In rising order. Offsets count from the start of the file. */
  namesIn({ start, end }: Span): Name[] {
    if (end - start > MAX_NAMED) return [];
    return this.declarations
      .filter((each) => each.start < end && each.start + each.declaration.text.length > start)
      .flatMap((each) => this.namesOf(each.declaration, each.start))
      .filter((name) => name.start >= start && name.end <= end);
  }

  private namesOf(declaration: Declaration, shift: number): Name[] {
    const known = this.names.get(declaration);
    if (known) return known;
    const names: Name[] = [];
    this.names.set(declaration, names);
    try {
      const checker = checkerOf(declaration);
      walk(checker.tree.root, (node) => {
        const symbol = node.kind === "Ident" && node.name !== "_" ? checker.symbolOf(node) : null;
        if (!symbol) return;
        const card = this.cards.get(symbol) ?? cardOf(symbol, declaration.package);
        if (!card) return;
        this.cards.set(symbol, card);
        const declares = card.declaration === declaration && card.local === node.start;
        names.push({ start: node.start + shift, end: node.end + shift, card, declares });
      });
    } catch (error) {
      // The next build reports code that cannot be read.
      if (!(error instanceof SourceError)) throw error;
    }
    return names.sort((a, b) => a.start - b.start);
  }
}

/** The Go files of one state of a project. */
export class NamedFiles {
  private readonly files = new Map<SourceFile, NamedFile>();

  of(file: SourceFile): NamedFile {
    const named = this.files.get(file) ?? new NamedFile(file);
    this.files.set(file, named);
    return named;
  }
}
