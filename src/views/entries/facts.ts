// What a stamp covers of a list of entries. Stored data: see docs/stamps.md.
import type { Entry } from "../../analysis/entries/entry.ts";
import { constantGroups } from "../../analysis/fingerprint/constants.ts";
import { type Fact, type FactGroup, shownFact, viewGroup } from "../../analysis/fingerprint/facts.ts";
import { importOf, ownSymbol } from "../../analysis/fingerprint/own-code.ts";
import { Printer } from "../../analysis/fingerprint/printer.ts";
import { Flow, type Value } from "../../engine/flow/index.ts";
import type { Const } from "../../resolve/symbols.ts";

type Said = Pick<Entry, "kind" | "name" | "detail"> & { handler: string | null };

/** A command's line of help is prose, as a doc comment is, and is not covered. */
export function entryFact({ kind, name, handler, detail }: Said, periods: readonly string[] = []): Fact {
  return shownFact(kind, name, kind !== "command" && kind !== "timer" && detail, ...periods, handler);
}

function isWrittenOut({ checker, expr }: Value): boolean {
  if (expr.kind === "Binary" || ownSymbol(checker, expr)?.kind === "const") return true;
  return expr.kind === "Selector" && importOf(checker, expr.x)?.own === false;
}

/** A timer's period counts as it is written, since only Go's own source gives the value of `time.Minute`. */
export function entryGroups(entries: readonly Entry[]): FactGroup[] {
  const constants = new Set<Const>();
  const periodsOf = (period: Value): string[] => {
    const flow = new Flow(period.checker.declaration.package.program);
    const written = flow.origins(period, { stop: isWrittenOut }).origins.filter(isWrittenOut);
    return written.map(({ checker, expr }) => {
      const printer = new Printer(checker);
      const { text } = printer.line([expr]);
      for (const each of printer.constants) constants.add(each);
      return text;
    });
  };
  const facts = entries.map(({ kind, name, detail, handler, period }) =>
    entryFact({ kind, name, detail, handler: handler?.id ?? null }, period ? periodsOf(period).sort() : []),
  );
  const groups = constantGroups(constants, facts);
  return [viewGroup("entries", "entries", facts), ...groups];
}
