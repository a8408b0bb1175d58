// The symbols of functions that have source, named as go/types and go/ssa name them. Literals in package-level
// variables are numbered in source order, where go/ssa numbers them in the order of initialisation.
import type { Declaration } from "../program/declaration.ts";
import { findWord } from "../program/words.ts";
import type { Field, FuncLit, FuncType, Span } from "../syntax/tree.ts";
import { type Checker, headerCheckerOf } from "./checker.ts";
import { receiverParametersOf, typeParametersOf } from "./declared.ts";
import { literalsIn } from "./functions.ts";
import { spellingOf } from "./literal-names.ts";
import { type Func, functionId } from "./symbols.ts";
import { signatureOf } from "./type-expressions.ts";
import type { Signature, TypeParam } from "./types.ts";

/** A class, because V8 keeps an object literal that has getters as a slow dictionary. */
abstract class SourceFunc implements Func {
  readonly kind = "func";

  constructor(
    readonly declaration: Declaration,
    readonly role: Func["role"],
    readonly name: string,
    readonly receiver: Func["receiver"],
    readonly literal: Func["literal"],
    readonly at: Span,
  ) {}

  abstract readonly id: string;
  abstract signature(): Signature | null;

  get packagePath(): string {
    return this.declaration.package.path;
  }

  receiverParams(): readonly TypeParam[] {
    return [];
  }
}

export class DeclaredFunc extends SourceFunc {
  private knownId: string | null = null;
  private knownSignature: Signature | null = null;

  constructor(declaration: Declaration) {
    const { keyword, name, receiver, codeStart } = declaration;
    const role = keyword !== "func" ? "initializer" : receiver ? "method" : "function";
    super(declaration, role, keyword === "func" ? name : "init", receiver, null, { start: codeStart, end: codeStart });
  }

  get id(): string {
    const { declaration, name } = this;
    this.knownId ??= functionId(this.packagePath, this.receiver, name);
    if (name === "_") {
      // A package may have many blank functions. The first goes without a number.
      const twins = this.receiver ? declaration.package.methodsNamed(name) : declaration.package.lookup(name);
      const index = twins
        .filter(({ keyword, receiver }) => keyword === "func" && receiver?.name === this.receiver?.name)
        .indexOf(declaration);
      return index > 0 ? `${this.knownId}#${index + 1}` : this.knownId;
    }
    const isNumbered = this.role === "function" && name === "init";
    return isNumbered ? `${this.knownId}#${declaration.package.lookup(name).indexOf(declaration) + 1}` : this.knownId;
  }

  signature(): Signature | null {
    if (this.knownSignature) return this.knownSignature;
    const checker = headerCheckerOf(this.declaration);
    const { root } = checker.tree;
    if (root.kind === "FuncDecl")
      this.knownSignature = signatureOf(checker, root.type, typeParametersOf(checker, root.typeParams));
    return this.knownSignature;
  }

  override receiverParams(): readonly TypeParam[] {
    return receiverParametersOf(headerCheckerOf(this.declaration));
  }
}

export class AbstractMethod extends SourceFunc {
  private readonly type: Signature;

  constructor(
    checker: Checker,
    field: Field,
    type: FuncType,
    private readonly owner: string | null,
  ) {
    const receiver = { name: owner ?? "interface", pointer: false };
    super(checker.declaration, "abstract", field.names[0]?.name ?? "_", receiver, null, field);
    this.type = signatureOf(checker, type, []);
  }

  get id(): string {
    return functionId(this.owner ? this.packagePath : "", this.receiver, this.name);
  }

  signature(): Signature {
    return this.type;
  }
}

export class Literal extends SourceFunc {
  /** The outermost enclosing literal. Stored, since literals may nest too deep for recursion. */
  private readonly top: Literal;

  constructor(
    private readonly checker: Checker,
    private readonly node: FuncLit,
    private readonly parent: Func,
    private readonly number: number,
  ) {
    super(checker.declaration, "literal", `${parent.name}$${number}`, null, { node, parent }, node);
    this.top = parent instanceof Literal ? parent.top : this;
  }

  get id(): string {
    const { top, parent, number, declaration } = this;
    if (top !== this) return top.id + this.name.slice(top.name.length);
    return `${parent.id}$${number + (parent.role === "initializer" ? literalsBefore(declaration) : 0)}`;
  }

  spelling(): ReturnType<typeof spellingOf> {
    return spellingOf(this);
  }

  signature(): Signature | null {
    const type = this.checker.typeFrom(this.node.type);
    return type.kind === "signature" ? type : null;
  }
}

function literalsBefore(declaration: Declaration): number {
  const all = declaration.package.declarations();
  let count = 0;
  for (const each of all.slice(0, all.indexOf(declaration))) {
    if (each.keyword !== "var" || findWord(each.text, "func", each.codeStart) < 0) continue;
    for (const { literal } of literalsIn(each).values()) if (!literal?.parent.literal) count++;
  }
  return count;
}
