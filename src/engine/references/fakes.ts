// Tells mocks, fakes and stubs from the implementations that run in production, by how they are made and named.
import { memoize } from "../../program/memoize.ts";
import { receiverOf } from "../../resolve/functions.ts";
import type { Func, TypeName } from "../../resolve/symbols.ts";
import { typeNameOf } from "../../resolve/types.ts";

const GENERATOR = /^\/\/ Code generated .*(?:mock|moq|counterfeiter|fake)/im;
const PACKAGE = /^mocks?(?:_|$)|mocks?$|^fakes?$|fakes$/;
const TYPE = /^(?:[Mm]ock(?:ed)?|[Ff]ake|[Ss]tub|[Ss]py)(?![a-z])|[a-z](?:Mock|Fake)$/;

export function isFakeType(symbol: TypeName): boolean {
  const { declaration, name } = symbol;
  if (!declaration) return false;
  const { file } = declaration;
  if (TYPE.test(name) || PACKAGE.test(declaration.package.name) || GENERATOR.test(file.header.preamble)) return true;
  if (file.isGenerated && name.startsWith("Unimplemented")) return true;
  const shape = symbol.underlying();
  return (
    shape.kind === "struct" &&
    shape.fields.some(
      (field) => field.embedded && field.name === "Mock" && typeNameOf(field.type())?.id.endsWith("/mock.Mock"),
    )
  );
}

export const isFake = memoize((func: Func): boolean => {
  func.declaration?.read();
  const receiver = func.role === "method" ? receiverOf(func) : null;
  return receiver !== null && isFakeType(receiver);
});
