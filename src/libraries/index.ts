// Looks up descriptions by the Go names that they describe: the built-in ones, and those of a configuration.
import { BUILT_IN } from "./built-in.ts";
import type { CallEntry, ConnectionEntry, TagEntry } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";
import { withoutVersion } from "./names.ts";
import { expanded, pathPatterns } from "./patterns.ts";
import { RouterIndex } from "./router-index.ts";
import type { CommandEntry, StartEntry } from "./start.ts";

/** Entries of one kind. Of two with the same name, the user's comes first. */
export class Entries<E> {
  private readonly byName = new Map<string, E[]>();
  private readonly fitting = new Map<string, E[]>();

  constructor(
    readonly all: readonly E[],
    nameOf: (entry: E) => string,
  ) {
    for (const entry of all)
      for (const name of expanded(nameOf(entry))) this.byName.set(name, [...(this.byName.get(name) ?? []), entry]);
  }

  /** `members` is a function, a type, or a type and its method. */
  named(importPath: string, ...members: string[]): E[] {
    const paths = new Set([importPath, withoutVersion(importPath)]);
    return [...paths].flatMap((path) => this.byName.get([path, ...members].join(".")) ?? []);
  }

  /** Like `named`, and also the entries whose patterns fit, narrowest first. The type `*` is one that is not known. */
  matching(importPath: string, first: string, method?: string): E[] {
    const key = `${importPath} ${first} ${method}`;
    let found = this.fitting.get(key);
    if (!found) {
      const members = method ? [`${first}.${method}`, `*.${method}`, `${first}.*`] : [first];
      const paths = pathPatterns(importPath);
      found = [...new Set(paths.flatMap((path) => members.flatMap((member) => this.named(path, member))))];
      this.fitting.set(key, found);
    }
    return found;
  }
}

export interface Descriptions {
  routers: RouterIndex;
  calls: Entries<CallEntry>;
  connections: Entries<ConnectionEntry>;
  tags: readonly TagEntry[];
  commands: Entries<CommandEntry>;
  starts: Entries<StartEntry>;
}

const NONE: readonly LibraryEntry[] = [];
const indexes = new WeakMap<readonly LibraryEntry[], Descriptions>();

/** Takes a `Program`. */
export function descriptionsOf(program: { settings: { libraries?: readonly LibraryEntry[] } }): Descriptions {
  const own = program.settings.libraries ?? NONE;
  let found = indexes.get(own);
  if (!found) {
    const entries = [...own, ...BUILT_IN];
    const calls = entries.filter((entry) => "call" in entry);
    const connections = entries.filter((entry) => "connection" in entry);
    const commands = entries.filter((entry) => "command" in entry);
    const starts = entries.filter((entry) => "entry" in entry);
    found = {
      routers: new RouterIndex(entries),
      calls: new Entries(calls, ({ call }) => call),
      connections: new Entries(connections, ({ connection }) => connection),
      tags: entries.filter((entry) => "tag" in entry),
      commands: new Entries(commands, ({ command }) => command),
      starts: new Entries(starts, ({ entry }) => entry),
    };
    indexes.set(own, found);
  }
  return found;
}
