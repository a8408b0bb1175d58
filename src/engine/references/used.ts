// Says whether anything that runs can use a function or a type: whether a chain of declarations that name each other leads
// to it from `main`, an `init` or a package variable. A method is used if its type is. Errs towards "used".
import type { Declaration } from "../../program/declaration.ts";
import { memoize, memoizeIn, memoizeSearch } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { typeIn } from "../../resolve/declared.ts";
import { packagesSeenBy } from "../../resolve/file-scope.ts";
import { funcOf, receiverOf } from "../../resolve/functions.ts";
import type { Func, TypeName } from "../../resolve/symbols.ts";
import { isExported } from "../../syntax/literals.ts";
import { identsNamed, mayMention } from "./mentions.ts";
import { callsIn } from "./sites.ts";

/** `program`: all code that runs is in the project. `library`: importers may also use whatever is exported. */
export type World = "program" | "library";

/** A chain of more declarations than this is taken to lead to running code. */
const MAX_USERS = 8;

const mainPackages = memoizeSearch((program: Program, name: string): Package[] =>
  program
    .declarationsNamed(name)
    .flatMap((each) => (each.keyword === "func" && !each.receiver && each.package.name === name ? each.package : [])),
);

/** The main packages whose programs contain a package. */
export const programsWith = memoize((owner: Package): Package[] =>
  mainPackages(owner.program, "main").filter((main) => packagesSeenBy(main).has(owner)),
);

/** Whether a declaration is only a check for the compiler, such as `var _ Store = (*SQL)(nil)`. */
export function isAssertion(declaration: Declaration): boolean {
  return declaration.keyword === "var" && declaration.names.every((name) => name === "_") && !callsIn(declaration)[0];
}

/** What must be used for a declaration's code to matter. Null if the code runs in any case. */
export function ownerOf(declaration: Declaration): Func | TypeName | null {
  if (declaration.keyword !== "func") return typeIn(declaration);
  const func = funcOf(declaration);
  if (func.receiver) return receiverOf(func);
  const isLinked = /^\/\/(?:export|go:linkname|go:wasmexport) /m.test(declaration.text.slice(0, declaration.codeStart));
  return isLinked || func.name === "init" || func.name === "main" ? null : func;
}

function names(declaration: Declaration, symbol: Func | TypeName): boolean {
  declaration.read();
  const checker = checkerOf(declaration);
  return (
    checker.tree.error !== null || identsNamed(checker, symbol.name).some((each) => checker.symbolOf(each) === symbol)
  );
}

export const isUsed = memoizeIn((symbol: Func | TypeName, world: World): boolean => {
  const users = new Set([symbol]);
  for (const used of users) {
    const { declaration: own } = used;
    if (!own || (world === "library" && isExported(used.name))) return true;
    own.read();
    for (const declaration of mayMention(own.package.program, used)) {
      own.package.program.checkpoint();
      const owner = ownerOf(declaration);
      if ((owner && users.has(owner)) || !names(declaration, used) || isAssertion(declaration)) continue;
      if (!owner || users.add(owner).size > MAX_USERS) return true;
    }
  }
  return false;
});
