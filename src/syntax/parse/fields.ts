// Parses the fields of a struct, the elements of an interface, and parameters of values and of types.
import type { Expr, Field, Ident } from "../tree.ts";
import { literal, nestedExpression } from "./expressions.ts";
import { type Parser, trimmed } from "./parser.ts";
import { arrayType, atType, constraint, namedType, signature, type } from "./types.ts";

export function field(names: Ident[], fieldType: Expr, start: number): Field {
  return { kind: "Field", names, type: fieldType, variadic: false, tag: null, start, end: fieldType.end };
}

export function names(parser: Parser, first: Ident = parser.ident()): Ident[] {
  const all = [first];
  if (!parser.is(",")) return all;
  while (parser.take(",")) all.push(parser.ident());
  return trimmed(all);
}

/** Items that end in a semicolon, up to `close`. The rest of a line that is not understood is skipped. */
export function lines<T>(parser: Parser, close: string, item: (parser: Parser) => T): T[] {
  const all: T[] = [];
  while (!parser.is(close) && !parser.is("end")) {
    all.push(item(parser));
    if (parser.is(close) || parser.take(";")) continue;
    parser.fail();
    while (!parser.is(close) && !parser.is("end") && !parser.take(";")) parser.next();
  }
  parser.expect(close);
  return trimmed(all);
}

function braced(parser: Parser, item: (parser: Parser) => Field): Field[] {
  if (parser.take("{")) return lines(parser, "}", item);
  parser.fail();
  return [];
}

export function structFields(parser: Parser): Field[] {
  return braced(parser, structField);
}

function structField(parser: Parser): Field {
  const { start } = parser;
  const first = parser.is("name") ? parser.ident() : null;
  let found: Field;
  if (!first) found = field([], type(parser), start);
  else if (parser.is(",")) found = field(names(parser, first), type(parser), start);
  else found = afterName(parser, first);
  if (parser.is("string")) {
    found.tag = literal(parser, "string");
    found.end = found.tag.end;
  }
  return found;
}

/** `name` is the field's name if a type follows. Otherwise `name` begins the field's type. */
function afterName(parser: Parser, name: Ident): Field {
  if (!parser.is("["))
    return atType(parser) ? field([name], type(parser), name.start) : field([], namedType(parser, name), name.start);
  const { start } = parser;
  parser.next();
  if (parser.is("]") || parser.is("...")) return field([name], arrayType(parser, start), name.start);
  const first = nestedExpression(parser);
  const indices = [first];
  while (parser.take(",") && !parser.is("]")) indices.push(type(parser));
  parser.expect("]");
  if (indices.length > 1 || !atType(parser))
    return field([], { kind: "Index", x: name, indices, start: name.start, end: parser.passed }, name.start);
  return field(
    [name],
    { kind: "ArrayType", length: first, element: type(parser), start, end: parser.passed },
    name.start,
  );
}

export function interfaceElements(parser: Parser): Field[] {
  return braced(parser, interfaceElement);
}

function interfaceElement(parser: Parser): Field {
  const { start } = parser;
  if (!parser.is("name")) return field([], constraint(parser), start);
  const name = parser.ident();
  if (parser.is("(")) return field([name], signature(parser, parser.start), start);
  return field([], constraint(parser, namedType(parser, name)), start);
}

export function parameters(parser: Parser): Field[] {
  const all: Field[] = [];
  if (!parser.take("(")) {
    parser.fail();
    return all;
  }
  while (!parser.is(")")) {
    all.push(parameter(parser));
    if (!parser.take(",")) break;
  }
  parser.expect(")");
  return all.some((each) => each.names.length > 0) ? grouped(parser, all) : trimmed(all);
}

function parameter(parser: Parser): Field {
  const { start } = parser;
  const name = parser.is("name") ? parser.ident() : null;
  if (!parser.take("...")) return name ? afterName(parser, name) : field([], type(parser), start);
  const rest = field(name ? [name] : [], type(parser), start);
  rest.variadic = true;
  return rest;
}

/** In `(a, b T)`, `a` was read as a type. Either all parameters have names or none has. */
function grouped(parser: Parser, all: readonly Field[]): Field[] {
  const groups: Field[] = [];
  let loose: Ident[] = [];
  for (const each of all) {
    if (each.names.length === 0 && each.type.kind === "Ident" && !each.variadic) {
      loose.push(each.type);
      continue;
    }
    if (each.names.length === 0) parser.fail(each.start);
    if (loose[0]) {
      each.names = loose.concat(each.names);
      each.start = loose[0].start;
      loose = [];
    }
    groups.push(each);
  }
  if (loose[0]) parser.fail(loose[0].start);
  return trimmed(groups);
}

export function typeParameter(parser: Parser, first: Ident = parser.ident()): Field {
  return field(names(parser, first), constraint(parser), first.start);
}

/** Parses type parameters from after the opening bracket, or after `first`, through the closing bracket. */
export function typeParameters(parser: Parser, first: Field = typeParameter(parser)): Field[] {
  const all = [first];
  while (parser.take(",") && !parser.is("]")) all.push(typeParameter(parser));
  parser.expect("]");
  return trimmed(all);
}
