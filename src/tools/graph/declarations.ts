// The graph's records of one package and of what it declares.

import { embeddedIn, kindOf } from "../../analysis/types/facts.ts";
import { spanOf } from "../../engine/callgraph/edges.ts";
import type { Declaration } from "../../program/declaration.ts";
import type { Package } from "../../program/package.ts";
import { symbolIn } from "../../resolve/declared.ts";
import { importedBy } from "../../resolve/file-scope.ts";
import { docOf, funcOf, literalsIn } from "../../resolve/functions.ts";
import { satisfies } from "../../resolve/identity.ts";
import { interfacesOf } from "../../resolve/implementations.ts";
import { declaredMethods, interfaceMethods } from "../../resolve/members.ts";
import type { Const, Func, TypeName, Var } from "../../resolve/symbols.ts";
import { byPackagePath, signatureText, typeText } from "../../resolve/type-text.ts";
import type { Type, TypeParam } from "../../resolve/types.ts";
import { addCode, expressionText } from "./code.ts";
import { type GraphFunction, type GraphRecords, type GraphType, noRecords } from "./format.ts";

const spelled = (type: Type): string => typeText(type, byPackagePath);

export function recordsOf(owner: Package): GraphRecords {
  const records = noRecords();
  const declarations = owner.declarations();
  let hasInitializer = false;
  for (const declaration of declarations) {
    const calls = records.calls.length + records.references.length;
    if (declaration.keyword === "func") records.functions.push(functionRecord(funcOf(declaration), declaration));
    else for (const name of new Set(declaration.names)) addSymbol(records, declaration, name);
    if (declaration.keyword === "type" || declaration.keyword === "const") continue;
    addCode(records, declaration);
    const literals = [...literalsIn(declaration).values()];
    if (
      declaration.keyword === "var" &&
      !hasInitializer &&
      records.calls.length + records.references.length + literals.length > calls
    ) {
      hasInitializer = true;
      records.functions.push(functionRecord(funcOf(declaration), declaration));
    }
    for (const literal of literals) records.functions.push(functionRecord(literal, declaration));
  }
  const imports = [...owner.importPaths()];
  records.packages.push({
    path: owner.path,
    name: owner.name,
    folder: owner.folder.relative,
    module: owner.module?.path ?? null,
    doc: owner.doc,
    files: owner.files().map(({ relative, name }) => relative ?? name),
    imports,
    errors: declarations.flatMap((each) => {
      const { error, excess } = each.tree();
      return error === null ? [] : [{ name: each.name, ...each.position(error), ...(excess && { excess }) }];
    }),
    missing: imports.filter((path) => path !== "C" && path !== "unsafe" && !importedBy(owner, path)),
  });
  return records;
}

function declared(
  symbol: Func | TypeName | Var | Const,
  declaration: Declaration,
): Pick<GraphType, "name" | "package" | "file" | "line" | "doc"> {
  const { file, line } = declaration.position(symbol.at.start);
  return {
    name: symbol.name,
    package: declaration.package.path,
    file,
    line,
    doc: docOf(symbol),
  };
}

function typeParameters(params: readonly TypeParam[]): GraphType["typeParams"] {
  return params.map(({ name, constraint }) => ({ name, constraint: spelled(constraint()) }));
}

function functionRecord(func: Func, declaration: Declaration): GraphFunction {
  const signature = func.signature();
  const typed = (variables: readonly Var[] = []): GraphFunction["params"] =>
    variables.map(({ name, type }) => ({ name, type: spelled(type()) }));
  const { receiver, role } = func;
  return {
    id: func.id,
    ...declared(func, declaration),
    // Only the ID counts the literals of earlier variables, and says which `init` holds a literal.
    name: func.literal ? func.id.slice(func.id.lastIndexOf(".") + 1) : func.name,
    endLine: declaration.position(spanOf(func).end - 1).line,
    kind: role === "abstract" ? "method" : role,
    receiver: receiver && `${receiver.pointer ? "*" : ""}${func.packagePath}.${receiver.name}`,
    parent: func.literal?.parent.id ?? null,
    signature: `func${signature ? signatureText(signature, byPackagePath) : "()"}`,
    typeParams: typeParameters([...func.receiverParams(), ...(signature?.typeParams ?? [])]),
    params: typed(signature?.params),
    results: typed(signature?.results),
    variadic: signature?.variadic ?? false,
  };
}

function addSymbol(records: GraphRecords, declaration: Declaration, name: string): void {
  const symbol = name === "_" ? null : symbolIn(declaration, name);
  const id = `${declaration.package.path}.${name}`;
  if (symbol?.kind === "type") addType(records, symbol, declaration);
  if (symbol?.kind === "const") {
    const exact = symbol.value();
    const value =
      typeof exact !== "bigint" ? exact : Number.isSafeInteger(Number(exact)) ? Number(exact) : String(exact);
    records.constants.push({ id, ...declared(symbol, declaration), type: spelled(symbol.type()), value });
  }
  const { root } = declaration.tree();
  if (symbol?.kind === "var" && root.kind === "ValueSpec") {
    const value = root.values[declaration.names.indexOf(name)] ?? root.values[0];
    records.variables.push({
      id,
      ...declared(symbol, declaration),
      type: spelled(symbol.type()),
      value: value ? expressionText(declaration, value) : null,
    });
  }
}

function addType(records: GraphRecords, symbol: TypeName, declaration: Declaration): void {
  const shape = symbol.underlying();
  const methods =
    shape.kind === "interface" ? interfaceMethods(shape).map(({ func }) => func) : declaredMethods(symbol);
  const fields = shape.kind === "struct" && !symbol.alias ? shape.fields : [];
  records.types.push({
    id: symbol.id,
    ...declared(symbol, declaration),
    endLine: declaration.position(declaration.text.length - 1).line,
    kind: kindOf(symbol),
    typeParams: typeParameters(symbol.typeParams),
    underlying: symbol.alias
      ? spelled(symbol.type())
      : shape.kind === "struct" || shape.kind === "interface"
        ? null
        : spelled(shape),
    fields: fields.map((field) => ({
      name: field.name,
      type: spelled(field.type()),
      tag: field.tag,
      embedded: field.embedded,
      doc: docOf(field),
    })),
    methods: methods.map(({ id }) => id),
    embeds: embeddedIn(symbol).map(({ id }) => id),
  });
  for (const wanted of shape.kind === "interface" ? [] : interfacesOf(declaration.package.program, symbol)) {
    records.implements.push({
      type: symbol.id,
      interface: wanted.id,
      pointer: !satisfies(symbol.type(), wanted.type()),
    });
  }
}
