// Finds words in Go text. Words in strings and comments count: callers confirm by parsing.
import { isWordCharacter } from "../syntax/scanner.ts";

/** The first place at or after `from` where `word` stands whole, or -1. */
export function findWord(text: string, word: string, from = 0): number {
  // `indexOf` finds the empty string at the end again and again.
  if (word === "") return -1;
  for (let at = text.indexOf(word, from); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!isWordCharacter(text.charCodeAt(at - 1)) && !isWordCharacter(text.charCodeAt(at + word.length))) return at;
  }
  return -1;
}

export function wordsIn(text: string): Set<string> {
  return new Set(text.match(/[\w\u0080-\uffff]+/g));
}

/** False where the word only ever follows a dot, as most do. */
export function mayDeclare(text: string, word: string): boolean {
  for (let at = findWord(text, word); at >= 0; at = findWord(text, word, at + 1)) if (text[at - 1] !== ".") return true;
  return false;
}

/** False where the name never follows what could be a receiver, or a comment after one. */
export function mayDeclareMethod(text: string, name: string, receiver: string | null): boolean {
  for (let at = findWord(text, name); at >= 0; at = findWord(text, name, at + 1)) {
    let before = at - 1;
    while (text.charCodeAt(before) <= 32) before--;
    if (text[before] !== ")" && !text.startsWith("*/", before - 1)) continue;
    if (receiver === null || findWord(text.slice(text.lastIndexOf("\nfunc", at) + 1, at), receiver) >= 0) return true;
  }
  return false;
}
