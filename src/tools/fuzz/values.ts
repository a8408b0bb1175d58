// Writes the Go statements that build a value of any type from fuzzed values. A part that cannot be built, such as a
// field that the package cannot see, stays zero.

import { isByte } from "../../analysis/fuzz/inputs.ts";
import { knownType } from "../../analysis/fuzz/known-types.ts";
import { identical } from "../../resolve/identity.ts";
import { underlying } from "../../resolve/instances.ts";
import { interfaceMethods } from "../../resolve/members.ts";
import { isExternal } from "../../resolve/symbols.ts";
import { typeText } from "../../resolve/type-text.ts";
import { type Signature, type Struct, type Type, typeNameOf, withoutPointer } from "../../resolve/types.ts";
import { isExported } from "../../syntax/literals.ts";
import { type Constructor, constructorOf } from "./constructors.ts";
import { Doubles } from "./doubles.ts";
import { type GoFile, lowered } from "./go-file.ts";
import type { ValueSource } from "./source.ts";

/** How deep values nest, and after how many lines the deeper ones stay zero. */
const LIMITS = { depth: 7, lines: 150 };

export class Values {
  readonly doubles: Doubles;
  private lines: string[] = [];
  private written = 0;
  /** The types of the values that are being made, outermost first. */
  private readonly open: Type[] = [];

  constructor(
    readonly file: GoFile,
    readonly source: ValueSource,
    prefix: string,
  ) {
    this.doubles = new Doubles(this, prefix);
  }

  say(...lines: string[]): void {
    this.lines.push(...lines);
    this.written += lines.length;
  }

  /** The lines that `write` says, indented. With a `decoder`, they may run many times. */
  block(write: () => void, decoder: string | null = this.source.repeated): string[] {
    const [outer, before] = [this.lines, this.source.repeated];
    [this.lines, this.source.repeated] = [[], decoder];
    write();
    const inner = this.lines;
    [this.lines, this.source.repeated] = [outer, before];
    return inner.map((line) => `\t${line}`);
  }

  /** Why no useful argument of a type can be made, or null if one can. */
  obstacle(type: Type): string | null {
    if (knownType(type)) return null;
    const shape = underlying(withoutPointer(type));
    const symbol = typeNameOf(type);
    if (shape.kind === "unknown") return `the source of ${typeText(withoutPointer(type))} is missing`;
    if (!this.file.canSpell(type)) return `${typeText(type)} cannot be named in this package`;
    if (shape.kind === "chan") return `${typeText(type)} is a channel`;
    if (shape.kind === "interface") return this.doubles.obstacle(withoutPointer(type));
    const isOpaque =
      shape.kind === "struct" &&
      shape.fields.length > 0 &&
      !shape.fields.some(({ name, embedded }) => !embedded && isExported(name));
    const isLive = type.kind === "pointer" && symbol && isExternal(symbol) && !symbol.packagePath.startsWith("sync");
    return isOpaque && isLive && !this.constructorOf(type) ? `only its own package can make a ${typeText(type)}` : null;
  }

  /** An expression of the type, after the statements that it needs. */
  make(type: Type, hint: string): string {
    const known = knownType(type);
    const plain = known?.fields ? null : this.expression(type, hint);
    if (plain) return plain;
    const name = this.file.fresh(hint);
    const start = this.lines.length;
    this.assign(name, type, hint);
    const first = this.lines.findIndex((line, index) => index >= start && line.startsWith(`${name} = `));
    if (first >= 0 && underlying(type).kind !== "signature")
      this.lines[first] = this.lines[first]?.replace(" = ", " := ") ?? "";
    else this.lines.splice(start, 0, `var ${name} ${this.file.spell(type)}`);
    return name;
  }

  /** The arguments of a call. */
  argumentsOf({ params, variadic }: Signature): string {
    const args = params.map((param) => this.make(param.type(), param.name.replace(/^_?$/, "arg")));
    return args.join(", ") + (variadic ? "..." : "");
  }

  assign(target: string, type: Type, hint: string): void {
    const plain = this.expression(type, hint);
    if (plain) {
      this.say(`${target} = ${plain}`);
      for (const field of knownType(type)?.fields ?? [])
        this.say(`${target}.${field} = ${this.source.next("string", lowered(field.replace(/.*\./, "")))}`);
      return;
    }
    if (!this.wouldSet(type)) return;
    const isFirst = this.nestingOf(type) === 0;
    this.open.push(type);
    if (!isFirst || !this.construct(target, type)) this.compose(target, type, hint);
    this.open.pop();
  }

  /** Whether the value being made is nested in another value of this type. */
  isInside(type: Type): boolean {
    return this.open.slice(0, -1).some((each) => identical(each, type));
  }

  fill(target: string, { fields }: Struct, hint: string): void {
    // A library's struct inside another is mostly configuration, with fields that the module's Go may not have yet.
    const isNested = this.open.filter((each) => underlying(each).kind === "struct").length > 1;
    for (const field of fields.filter((each) => !isNested || !isExternal(each))) {
      const isLock = typeNameOf(field.type())?.packagePath.startsWith("sync") && field.type().kind !== "pointer";
      if (field.name === "_" || isLock || !this.file.canSee(field)) continue;
      const write = (): void =>
        this.assign(`${target}.${field.name}`, field.type(), field.embedded ? hint : lowered(field.name));
      // A link to another value of its own type, as in a list, may be nil.
      if (field.type().kind !== "pointer" || this.nestingOf(field.type()) === 0) write();
      else this.nest(() => `if ${this.source.next("bool", "more")} {`, write, this.source.repeated);
    }
  }

  constructorOf(type: Type): Constructor | null {
    return constructorOf(type, this.file, (each) => !this.obstacle(each));
  }

  private nestingOf(type: Type): number {
    return this.open.filter((each) => each.kind === "named" && identical(each, withoutPointer(type))).length;
  }

  /**
   * Whether `assign` would set a value of the type here. If not, its container stays empty: callers expect no nil in
   * it.
   */
  private wouldSet(type: Type): boolean {
    const { kind } = underlying(type);
    const isTooDeep = this.open.length > (this.written > LIMITS.lines ? 2 : LIMITS.depth) || this.nestingOf(type) > 1;
    if (kind === "basic" || knownType(type)) return true;
    return !isTooDeep && (kind === "struct" || kind === "chan" || !this.obstacle(type));
  }

  private construct(target: string, type: Type): boolean {
    const found = this.constructorOf(type);
    if (!found || !identical(found.made, type)) return false;
    const { func, signature } = found;
    this.open.push(withoutPointer(type));
    const call = `${this.file.member(func.packagePath, func.name)}(${this.argumentsOf(signature)})`;
    this.open.pop();
    if (signature.results.length === 1) this.say(`${target} = ${call}`);
    else {
      const [made, failure] = [this.file.fresh("made"), this.file.fresh("err")];
      this.say(`${made}, ${failure} := ${call}`, `if ${failure} != nil {`, "\treturn", "}", `${target} = ${made}`);
    }
    return true;
  }

  private expression(type: Type, hint: string): string | null {
    const known = knownType(type);
    if (known) return this.source.expand(known.make, known.fields ? "body" : hint);
    const shape = underlying(type);
    const isEmpty = shape.kind === "interface" && interfaceMethods(type).length === 0;
    const kind =
      shape.kind === "basic"
        ? shape.name
        : shape.kind === "slice" && isByte(shape.element)
          ? "bytes"
          : isEmpty
            ? "any"
            : null;
    if (!kind || kind === "unsafe.Pointer" || !this.file.canSpell(type)) return null;
    const value = this.source.next(kind, hint);
    return type.kind === "named" && !isEmpty ? `${this.file.spell(type)}(${value})` : value;
  }

  /** A block that is left out if nothing stands in it. */
  private nest(
    head: () => string,
    write: () => void,
    decoder: string | null = this.source.repeated ?? this.source.variable,
  ): void {
    const body = this.block(write, decoder);
    if (body.length > 0) this.lines.push(head(), ...body, "}");
  }

  private compose(target: string, type: Type, hint: string): void {
    const { file, source } = this;
    const shape = underlying(type);
    switch (shape.kind) {
      case "struct":
        this.fill(target, shape, hint);
        break;
      case "pointer": {
        this.say(`${target} = new(${file.spell(shape.element)})`);
        const inner = underlying(shape.element);
        if (inner.kind === "struct" && !knownType(shape.element)) {
          this.open.push(shape.element);
          this.fill(target, inner, hint);
          this.open.pop();
        } else
          this.assign(
            /^(?:basic|interface|signature|struct)$/.test(inner.kind) ? `*${target}` : `(*${target})`,
            shape.element,
            hint,
          );
        break;
      }
      case "slice":
      case "array": {
        if (!this.wouldSet(shape.element)) break;
        if (shape.kind === "slice") this.say(`${target} = make(${file.spell(type)}, ${source.next("count", hint)})`);
        const index = file.fresh("i");
        this.nest(
          () => `for ${index} := range ${target.replace(/^\((.*)\)$/, "$1")} {`,
          () => this.assign(`${target}[${index}]`, shape.element, "item"),
        );
        break;
      }
      case "map": {
        this.say(`${target} = ${file.spell(type)}{}`);
        if (!file.canSpell(shape) || !this.wouldSet(shape.element) || underlying(shape.key).kind === "interface") break;
        const left = file.fresh("n");
        this.nest(
          () => `for ${left} := ${source.next("count", hint)}; ${left} > 0; ${left}-- {`,
          () => this.say(`${target}[${this.make(shape.key, "key")}] = ${this.make(shape.element, "value")}`),
        );
        break;
      }
      case "chan":
        if (file.canSpell(type)) this.say(`${target} = make(${file.spell(type)}, 64)`);
        break;
      case "signature":
        if (file.canSpell(shape))
          this.say(...this.doubles.func(`${target} = func`, "", shape, source.repeated ?? source.variable));
        break;
      case "interface":
        this.doubles.assign(target, type, hint);
    }
  }
}
