import { expect, test } from "vitest";
import { parseDeclaration } from "../../src/syntax/parse/declaration.ts";

test.each([
  ["func f() {\n\tb()", 'it ends without a "}"'],
  ["func f() { x := := 1 }", '":=" is not expected there'],
  ["func f() { g(a b) }", '")" should come before "b"'],
  ["func f() {\n\tg(a\n\t)\n}", '")" should come before the end of the line'],
  ["func f() {\n\tg(a // why\n\t)\n}", '")" should come before the end of the line'],
  ['func f() {\n\tg("a)\n}', "a quote is not closed"],
  ["func f() { /* a\n}", "a comment is not closed"],
  ["func f() { x :=\u00a01 }", "Go has no use for the character U+00A0 there"],
  ["func f() { x := a ? b : c }", 'Go has no use for the character "?" there'],
])("%j: %s", (code, cause) => expect(parseDeclaration(code, 0, "func").cause).toBe(cause));
