// Counts tokens in the cl100k_base encoding. This file is a chunk of its own, because its table takes a megabyte.
import { countTokens as count } from "gpt-tokenizer/encoding/cl100k_base";

/** Source that spells `<|endoftext|>` is text like any other. */
const AS_TEXT = { disallowedSpecial: new Set<string>() };

export function countTokens(text: string): number {
  return count(text, AS_TEXT);
}
