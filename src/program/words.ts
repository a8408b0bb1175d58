// Finds words in Go text. Words in strings and comments count: callers confirm by parsing.
import { isWordCharacter } from "../syntax/scanner.ts";

/** The first place at or after `from` where `word` stands whole, or -1. */
export function findWord(text: string, word: string, from = 0): number {
  for (let at = text.indexOf(word, from); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!isWordCharacter(text.charCodeAt(at - 1)) && !isWordCharacter(text.charCodeAt(at + word.length))) return at;
  }
  return -1;
}

export function wordsIn(text: string): Set<string> {
  return new Set(text.match(/[\w\u0080-\uffff]+/g));
}
