// What a change to a folder's files means for the questions that packages and the program have answered.
import type { Declaration } from "./declaration.ts";
import { wordsIn } from "./words.ts";

export interface Change {
  /** The questions that may have another answer: `name`, `.method`, `Type.method`, `Type.` and `"word`. */
  keys: Set<string>;
  /** The words of each declaration that came or went. */
  spellings: Map<Declaration, Set<string>>;
  /** Whether the package came, went or was renamed. */
  reshaped: boolean;
  /** Whether files came or went. */
  relisted: boolean;
}

export function effectsOf(declarations: readonly Declaration[]): Pick<Change, "keys" | "spellings"> {
  const keys = new Set<string>();
  const spellings = new Map(declarations.map((each) => [each, wordsIn(each.text)]));
  for (const words of spellings.values()) for (const word of words) keys.add(`"${word}`);
  for (const { name, names, receiver } of declarations)
    for (const key of receiver ? [`${receiver.name}.${name}`, `${receiver.name}.`, `.${name}`] : names) keys.add(key);
  return { keys, spellings };
}
