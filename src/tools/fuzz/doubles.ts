// Stands in for an interface or a function in a harness: with the project's own mock, or else with a stub
// whose results are fuzzed. Mocks of gomock and testify are told to expect any call.

import { isFakeType } from "../../engine/references/fakes.ts";
import { funcOf } from "../../resolve/functions.ts";
import { implementersOf } from "../../resolve/implementations.ts";
import { underlying } from "../../resolve/instances.ts";
import { hiddenParts, interfaceMethods } from "../../resolve/members.ts";
import type { TypeName } from "../../resolve/symbols.ts";
import { byPackagePath, typeText } from "../../resolve/type-text.ts";
import { pointerTo, type Signature, type Type, typeNameOf } from "../../resolve/types.ts";
import { isExported } from "../../syntax/literals.ts";
import { capitalized } from "./go-file.ts";
import type { Values } from "./values.ts";

/** How many arguments of a variadic method a testify mock is told to expect. */
const VARIADIC_ARGUMENTS = 8;

export class Doubles {
  readonly declarations: string[] = [];
  private readonly stubs = new Map<string, string>();
  /** Only the fuzz function has the `t` that a mock needs. */
  private stubDepth = 0;

  constructor(
    private readonly values: Values,
    private readonly prefix: string,
  ) {}

  obstacle(type: Type): string | null {
    const { file } = this.values;
    const [hidden] = hiddenParts(type);
    if (hidden) return `the source of ${typeText(hidden.type)} is missing`;
    const sealed = interfaceMethods(type).find(({ func, signature }) => {
      const isVisible = isExported(func.name) || func.declaration?.package === file.owner;
      return !isVisible || !file.canSpell(signature());
    });
    return sealed && !this.mockOf(type)
      ? `this package cannot implement ${typeText(type)}, because of its method ${sealed.func.name}`
      : null;
  }

  assign(target: string, type: Type, hint: string): void {
    const { values } = this;
    const mock = this.stubDepth === 0 && !values.isInside(type) ? this.mockOf(type) : null;
    if (mock) values.say(`${target} = ${this.mock(mock, type, hint)}`);
    else if (interfaceMethods(type).every(({ signature }) => values.file.canSpell(signature()))) {
      const line = `${target} = &${this.stub(type)}{${values.source.decoder}}`;
      // A chain such as `node.Parent()` must end.
      if (values.isInside(type)) values.say(`if ${values.source.next("bool", "more")} {`, `\t${line}`, "}");
      else values.say(line);
    }
  }

  /** The lines of a function that returns fuzzed values. `name` is a method's. */
  func(head: string, name: string, signature: Signature, decoder: string): string[] {
    const { values } = this;
    const { file, source } = values;
    const params = signature.params.map((param, index) => {
      const text = file.spell(param.type());
      return signature.variadic && index === signature.params.length - 1 ? `...${text.slice(2)}` : text;
    });
    const types = signature.results.map((result) => result.type());
    const shape = `${name}(${params.join()})${types.map((type) => typeText(type)).join()}`;
    // Callers rely on the count that these two return.
    if (shape === "Write([]byte)int,error") return [`${head}(p []byte) (int, error) {`, "\treturn len(p), nil", "}"];
    if (shape === "Read([]byte)int,error") {
      const body = values.block(() => values.say(source.expand("return copy(p, $bytes), $err")), decoder);
      return [`${head}(p []byte) (int, error) {`, ...body, "}"];
    }
    if (types.length === 0) return [`${head}(${params.join(", ")}) {`, "}"];
    const results = types.map((type) => ({ type, name: file.fresh(typeText(type) === "error" ? "err" : "r") }));
    const body = values.block(() => {
      for (const result of results) {
        // An int is most often a length, which callers trust.
        if (typeText(result.type) === "int") values.say(`${result.name} = ${source.next("count", "n")}`);
        else values.assign(result.name, result.type, "result");
      }
      values.say("return");
    }, decoder);
    const declared = results.map((result) => `${result.name} ${file.spell(result.type)}`);
    return [`${head}(${params.join(", ")}) (${declared.join(", ")}) {`, ...body, "}"];
  }

  private stub(type: Type): string {
    const { file, source } = this.values;
    const key = typeText(type, byPackagePath);
    const known = this.stubs.get(key);
    if (known) return known;
    const title = capitalized(typeNameOf(type)?.name ?? "");
    const name = file.freshGlobal(`${this.prefix}${title}Stub`);
    this.stubs.set(key, name);
    this.stubDepth++;
    const methods = interfaceMethods(type).map(({ func, signature }) =>
      file.inFunction(() => this.func(`func (s *${name}) ${func.name}`, func.name, signature(), "s.fuzzed")).join("\n"),
    );
    this.stubDepth--;
    this.declarations.push(`type ${name} struct {\n\tfuzzed *${source.type}\n}`, ...methods);
    return name;
  }

  /**
   * A mock that this package can import without a cycle. Prefers a mock named after the type, then one in this package.
   */
  private mockOf(type: Type): TypeName | null {
    const { file } = this.values;
    const usable = implementersOf(file.owner.program, type).filter((symbol) => {
      const home = symbol.declaration?.package;
      if (!home || !isFakeType(symbol) || symbol.typeParams.length > 0 || /^Unimplemented|Recorder$/.test(symbol.name))
        return false;
      return file.canSee(symbol) && home.module === file.owner.module && !file.isImportedBy(home);
    });
    const wanted = typeNameOf(type)?.name ?? "";
    const likeness = (symbol: TypeName): number =>
      Number(symbol.name.includes(wanted)) * 2 + Number(symbol.declaration?.package === file.owner);
    return usable.sort((a, b) => likeness(b) - likeness(a))[0] ?? null;
  }

  private mock(symbol: TypeName, wanted: Type, hint: string): string {
    const { values } = this;
    const { file } = values;
    const imported = (ending: string): string | undefined =>
      symbol.declaration?.file.imports.find(({ path }) => path.endsWith(ending))?.path;
    const [gomock, testify] = [imported("/gomock"), imported("/testify/mock")];
    const [maker] = symbol.declaration?.package.lookup(`New${symbol.name}`) ?? [];
    const shape = underlying(symbol.type());
    const isTestify =
      testify && shape.kind === "struct" && shape.fields.some(({ name, embedded }) => embedded && name === "Mock");
    const isGomock = gomock && maker && symbol.declaration?.package.method(symbol.name, "EXPECT");
    const isGenerated = symbol.declaration?.file.isGenerated && shape.kind === "struct";
    if (!isGomock && !isTestify && !isGenerated) return values.make(pointerTo(symbol.type()), `${hint}Mock`);
    const name = file.fresh(`${hint}Mock`);
    const made = isGomock
      ? `${file.member(symbol.packagePath, funcOf(maker).name)}(${file.member(gomock, "NewController")}(t))`
      : `new(${file.spell(symbol.type())})`;
    values.say(`${name} := ${made}`);
    const library = (isGomock && gomock) || (isTestify && testify);
    // The mocks of moq and counterfeiter hold a function for each method.
    if (!library && shape.kind === "struct")
      values.fill(name, { ...shape, fields: shape.fields.filter((field) => field.type().kind === "signature") }, hint);
    for (const { func, signature } of library ? interfaceMethods(wanted) : []) {
      const { params, results, variadic } = signature();
      const returned = results
        .map((each) => (file.canSpell(each.type()) ? values.make(each.type(), "result") : "nil"))
        .join(", ");
      const anything = (text: string, count: number): string[] =>
        Array.from({ length: count }, () => file.member(library || "", text));
      const expected = isGomock
        ? `EXPECT().${func.name}(${anything("Any()", params.length).join(", ")})`
        : `On(${[`"${func.name}"`, ...anything("Anything", params.length + (variadic ? VARIADIC_ARGUMENTS : 0))].join(", ")})`;
      values.say(`${name}.${expected}.Return(${returned}).${isGomock ? "AnyTimes" : "Maybe"}()`);
    }
    return name;
  }
}
