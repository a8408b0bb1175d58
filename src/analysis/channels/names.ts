import { funcAround } from "../../engine/references/sites.ts";
import { type Func, outermost, shortName } from "../../resolve/symbols.ts";
import type { Channel } from "./identity.ts";

/** Without the package, where that is the subject's. */
export function nameBeside(subject: Func, func: Func): string {
  const name = shortName(func);
  return func.packagePath === subject.packagePath ? name.slice(name.indexOf(".") + 1) : name;
}

export function makerOf(channel: Channel | undefined): string {
  return channel ? `${outermost(funcAround(channel.sources[0].value)).name}.` : "";
}

/** Equal texts get a prefix, and those that are still equal a number. */
export function tellApart<K extends string>(
  items: Record<K, string>[],
  key: K,
  prefixAt: (index: number) => string,
): void {
  const plain = items.map((item) => item[key]);
  const prefixed = plain.map((text, index) => {
    const prefixes = new Set(plain.flatMap((other, i) => (other === text ? prefixAt(i) : [])));
    return prefixes.size > 1 ? prefixAt(index) + text : text;
  });
  for (const [index, item] of items.entries()) {
    const text = prefixed[index] ?? "";
    const twins = prefixed.flatMap((other, i) => (other === text ? i : []));
    item[key] = twins.length > 1 ? `${text}#${twins.indexOf(index) + 1}` : text;
  }
}
