// Reads the procedures of a Connect service off its generated `NewXHandler`.
import { calledName } from "../../engine/references/library-call.ts";
import { identsNamed } from "../../engine/references/mentions.ts";
import { checkerOf } from "../../resolve/checker.ts";
import type { Func } from "../../resolve/symbols.ts";
import { walk } from "../../syntax/walk.ts";

export const CONNECT = /^(?:connectrpc\.com\/connect|github\.com\/bufbuild\/connect-go)$/;
const PROCEDURE = /^New(Unary|ClientStream|ServerStream|BidiStream)Handler(?:Simple)?$/;

export interface Procedure {
  /** `/shop.v1.Orders/Place` */
  path: string;
  /** Of the Go method. */
  name: string;
  streams: boolean;
  /** Whether it is marked as free of side effects, which lets it answer `GET`. */
  reads: boolean;
}

/** Empty for a function that is no generated `NewXHandler`. */
export function proceduresOf({ declaration }: Func): Procedure[] {
  if (!declaration?.file.imports.some(({ path }) => CONNECT.test(path))) return [];
  const checker = checkerOf(declaration);
  const found: Procedure[] = [];
  walk(checker.tree.root, (call) => {
    const kind = call.kind === "Call" && PROCEDURE.exec(calledName(call))?.[1];
    const [first, method] = kind ? call.args : [];
    const path = first && checker.constantOf(first);
    if (typeof path !== "string" || method?.kind !== "Selector") return true;
    const reads =
      kind === "Unary" &&
      identsNamed(checker, "IdempotencyNoSideEffects").some(({ start }) => call.start < start && start < call.end);
    found.push({ path, name: method.name.name, streams: kind !== "Unary", reads });
    return false;
  });
  return found;
}
