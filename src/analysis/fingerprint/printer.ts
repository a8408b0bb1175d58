// Prints Go as facts, one for each statement or head. Locals and labels become numbers in the order in which the printed
// code first names them, and an import's name becomes its path. This is stored data.
import type { Checker } from "../../resolve/checker.ts";
import type { Local } from "../../resolve/locals.ts";
import type { Const } from "../../resolve/symbols.ts";
import type { Ident, Node } from "../../syntax/tree.ts";
import type { Fact } from "./facts.ts";
import { importOf, isMemberName, localOf, ownSymbol } from "./own-code.ts";
import { BREAK, literalText, type Part, partsOf } from "./spelling.ts";

export class Printer {
  /** The project's constants that the printed code names, local ones too. */
  readonly constants = new Set<Const>();
  /** The locals that the printed code names and does not declare. */
  readonly borrowed: Local[] = [];
  private readonly numbers = new Map<Ident | string, number>();

  constructor(
    private readonly checker: Checker,
    private readonly counts: (item: Node) => boolean = () => true,
  ) {}

  /** The stack is explicit, since generated code nests deeper than JavaScript's allows. */
  print(parts: readonly Part[]): Fact[] {
    const { declaration } = this.checker;
    const facts: Fact[] = [];
    let [text, shown, start] = ["", "", -1];
    const pending = [BREAK, ...parts.toReversed()];
    for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
      if (part === null) continue;
      if (part === BREAK) {
        const place = start >= 0 && !declaration.package.external ? { line: declaration.position(start).line } : {};
        if (text !== "") facts.push({ text: text.trimEnd(), shown: shown.trimEnd(), ...place });
        [text, shown, start] = ["", "", -1];
      } else if (typeof part === "string") {
        text += part;
        shown += part;
      } else {
        if (start < 0) start = part.start;
        const word = this.wordFor(part);
        if (word === null)
          for (const inner of partsOf(part, declaration.text, this.counts).reverse()) pending.push(inner);
        else {
          text += word;
          shown += declaration.source(part).replace(/\s*\n\s*/g, " ");
        }
      }
    }
    return facts;
  }

  /** As one fact, for an expression or a signature. */
  line(parts: readonly Part[]): Fact {
    const facts = this.print(parts);
    return { text: facts.map(({ text }) => text).join("; "), shown: facts.map(({ shown }) => shown).join("; ") };
  }

  numberOf(key: Ident | string): string {
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size + 1);
    return `$${this.numbers.get(key)}`;
  }

  /** Null for a node that is spelled by its parts. */
  private wordFor(node: Node): string | null {
    const { checker } = this;
    if (node.kind === "Literal") return literalText(node);
    if (node.kind === "Bad") return checker.declaration.source(node).replace(/\s+/g, "");
    if (node.kind === "Ident") return this.nameFor(node);
    const imported = node.kind === "Selector" && importOf(checker, node.x);
    if (!imported || node.x.kind !== "Ident") return null;
    const symbol = ownSymbol(checker, node);
    if (symbol?.kind === "const") this.constants.add(symbol);
    return `${imported.path === null ? node.x.name : `"${imported.path}"`}.${node.name.name}`;
  }

  private nameFor(ident: Ident): string {
    const { checker } = this;
    const parent = checker.parentOf(ident);
    if (parent?.kind === "Branch" || parent?.kind === "Labeled") return this.numberOf(ident.name);
    if (ident.name === "_" || isMemberName(checker, ident)) return ident.name;
    const local = localOf(checker, ident);
    const symbol = !local || local.definition.kind === "constant" ? ownSymbol(checker, ident) : null;
    if (symbol?.kind === "const") this.constants.add(symbol);
    if (!local) return ident.name;
    if (!this.numbers.has(local.ident) && !checker.locals.declaredBy(ident)) this.borrowed.push(local);
    return this.numberOf(local.ident);
  }
}
