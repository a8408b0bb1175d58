// The commands of kong, which are the fields of a struct that are tagged `cmd`. Each runs its type's `Run` method.
// Blind to plugins, which are a gap, and to the options `IgnoreFields` and `FlagNamer`, which are one too.
import { argumentsFrom, beside, stringsOf, typeOfValue, type Value } from "../../engine/flow/index.ts";
import { gapAt } from "../../engine/gaps.ts";
import { libraryCallAt } from "../../engine/references/library-call.ts";
import { identsNamed } from "../../engine/references/mentions.ts";
import type { Place } from "../../engine/references/sites.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { coreType } from "../../resolve/instances.ts";
import { select } from "../../resolve/members.ts";
import { isExternal, type Var } from "../../resolve/symbols.ts";
import { type Type, typeNameOf, withoutPointer } from "../../resolve/types.ts";
import { isExported } from "../../syntax/literals.ts";
import { callable } from "../handlers/callables.ts";
import { heldIn } from "../trace/use.ts";
import { UNKNOWN_NAME } from "./commands.ts";
import { flowAt } from "./contexts.ts";
import { entryOf, type Found } from "./entry.ts";

const MAX_DEPTH = 12;
const UNKNOWN_STRUCT =
  "kong is given a struct or a plugin whose type is not known, so its commands are not listed. Use `origin` to look into it.";
const RENAMED = "An option changes how kong names or chooses commands, so the commands may differ from those listed.";

/** Both spellings: `cmd:"" name:"ls"`, and `kong:"cmd,name='ls'"`. */
function tagsOf({ tag }: Var): Map<string, string> {
  const bare = [...(tag ?? "").matchAll(/([^\s:"]+)(?::"((?:\\.|[^"\\])*)")?/g)];
  const tags = new Map(bare.map(([, key = "", value = ""]) => [key, value.replace(/\\(["\\])/g, "$1")]));
  for (const [, key = "", quoted, plain] of (tags.get("kong") ?? "").matchAll(
    /([^,=]+)(?:='((?:\\.|[^'\\])*)'|=([^,]*))?/g,
  ))
    tags.set(key, quoted ?? plain ?? "");
  return tags;
}

/** `http-proxy-2` for `HTTPProxy2`. */
function dashed(name: string): string {
  return (name.match(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Nd}+|[^\p{Lu}\p{Ll}\p{Nd}]+/gu) ?? [])
    .join("-")
    .toLowerCase();
}

function placeOfField({ declaration, name, at }: Var): Place | null {
  const checker = declaration && !declaration.package.external ? checkerOf(declaration) : null;
  const expr = checker && identsNamed(checker, name).find(({ start }) => start === at.start);
  return checker && expr ? { checker, expr } : null;
}

export function kongCommands(at: Value, program: string | null): Found {
  const found: Found = { entries: [], gaps: [] };
  const { expr: call } = at;
  if (call.kind !== "Call" || !call.args[0]) return found;
  const flow = flowAt(at);

  const addCommand = (type: Type, line: readonly string[], site: Place, detail: string): void => {
    const run = select(type, "Run", null)?.member;
    const handler = run?.kind === "func" ? callable(run) : null;
    found.entries.push(entryOf("command", line.join(" "), site, { handler, detail }));
    if (line.length < MAX_DEPTH) addFields(type, line, site, "", 0);
  };
  const addFields = (type: Type, line: readonly string[], site: Place, prefix: string, depth: number): void => {
    const shape = coreType(withoutPointer(type));
    if (shape.kind !== "struct") found.gaps.push(gapAt(site, "unknown-command", UNKNOWN_STRUCT));
    for (const field of shape.kind === "struct" && depth < MAX_DEPTH ? shape.fields : []) {
      const tags = tagsOf(field);
      const own = prefix + (tags.get("prefix") ?? "");
      const place = placeOfField(field) ?? site;
      const name = own + (tags.get("name") || dashed(field.name));
      const inner = coreType(withoutPointer(field.type()));
      const isBranch =
        tags.has("arg") && inner.kind === "struct" && inner.fields.some((each) => tagsOf(each).has("arg"));
      const symbol = typeNameOf(field.type());
      if (tags.get("kong") === "-") continue;
      if (field.embedded || tags.has("embed")) {
        const mayHold = inner.kind === "struct" || tags.has("embed") || (symbol && isExternal(symbol));
        if (mayHold) addFields(field.type(), line, place, own, depth + 1);
      } else if (isExported(field.name) && (tags.has("cmd") || isBranch))
        addCommand(field.type(), [...line, isBranch ? `<${name}>` : name], place, tags.get("help") ?? "");
    }
  };
  const addValue = (value: Value, line: readonly string[], detail: string): void => {
    const held = heldIn(flow, value);
    if (held.length === 0) found.gaps.push(gapAt(value, "unknown-command", UNKNOWN_STRUCT));
    if (line.some((word) => word.includes("<"))) found.gaps.push(gapAt(value, "unknown-command", UNKNOWN_NAME));
    for (const each of held) addCommand(typeOfValue(each), line, value, detail);
  };

  const options = argumentsFrom(flow, at, call, 1).flatMap((option) => flow.origins(option).origins);
  const argumentsOf = (name: string): Value[][] =>
    options.flatMap((option) =>
      option.expr.kind === "Call" && libraryCallAt(option)?.name === name
        ? [option.expr.args.map((arg) => beside(option, arg, []))]
        : [],
    );
  const fixed = (value: Value | undefined): string | undefined =>
    value && stringsOf(flow, value).find((text) => !text.includes("<"));
  const root = fixed(argumentsOf("Name").at(-1)?.[0]) ?? program ?? "<program>";
  addValue(beside(at, call.args[0]), [root], fixed(argumentsOf("Description").at(-1)?.[0]) ?? "");
  for (const [name, help, , command] of argumentsOf("DynamicCommand"))
    if (name && command) addValue(command, [root, fixed(name) ?? "<name>"], fixed(help) ?? "");
  if (["IgnoreFields", "FlagNamer"].some((name) => argumentsOf(name).length > 0))
    found.gaps.push(gapAt(at, "unknown-command", RENAMED));
  return found;
}
