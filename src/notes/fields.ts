// Checks written values against declared options. A wrong value is recorded as a mistake and replaced by the default,
// so that all mistakes are reported at once.
import { distance } from "fastest-levenshtein";
import type { OptionSpec } from "../views/options.ts";
import { type Mistake, mistakeAt, type Spot } from "./mistake.ts";
import { isNull, itemsOf, LINK_HINT, type Mapping, mappingOf, toPlain, type Value } from "./value.ts";

type Spec<T extends OptionSpec["type"]> = Omit<Extract<OptionSpec, { type: T }>, "description" | "type">;

/** Offers the nearest choice, or else lists them all. */
export function suggest(word: string, choices: readonly string[], noun: string): string {
  const gap = (choice: string): number => distance(word.toLowerCase().slice(0, 100), choice.toLowerCase());
  const [nearest] = [...choices].sort((a, b) => gap(a) - gap(b));
  if (nearest && gap(nearest) <= Math.max(2, word.length / 3)) return `Did you mean "${nearest}"?`;
  return `The ${noun} are: ${choices.join(", ")}.`;
}

function describe(value: Value): string {
  return value.kind === "scalar" ? `"${value.text}"` : value.kind === "list" ? "a list" : "a mapping";
}

/** The keys of one mapping. */
export class Fields {
  readonly map: Mapping;

  /** `owner` names the mapping in messages: "a note", "a slice section". Null `keys` allow any. */
  constructor(
    value: Value | undefined,
    owner: string,
    keys: readonly string[] | null,
    private readonly mistakes: Mistake[],
  ) {
    this.map = value?.kind === "map" ? value : mappingOf([]);
    if (value && value.kind !== "map" && !isNull(value)) {
      const hint = keys ? `Write "key: value" lines. The keys are: ${keys.join(", ")}.` : undefined;
      mistakes.push(mistakeAt(value, `${owner} must be a mapping, not ${describe(value)}`, hint));
    }
    for (const [name, entry] of this.map.entries) {
      // Keys that begin with "x-" or "." are a place for anchors.
      if (!keys || keys.includes(name) || /^(?:x-|\.)/.test(name)) continue;
      mistakes.push(mistakeAt(entry.key, `unknown key "${name}" in ${owner}`, suggest(name, keys, "keys")));
    }
  }

  /** Undefined for a key that is left out or has no value. */
  get(key: string): Value | undefined {
    const value = this.map.entries.get(key)?.value;
    return value && !isNull(value) ? value : undefined;
  }

  option(key: string, spec: Exclude<OptionSpec, { type: "sections" }>): unknown {
    switch (spec.type) {
      case "boolean":
        return this.boolean(key, spec);
      case "integer":
        return this.integer(key, spec);
      case "string":
        return this.text(key) ?? spec.default;
      case "choice":
        return this.choice(key, spec.choices) ?? spec.default;
      case "list":
        return this.list(key, spec.choices) ?? spec.default;
      case "texts":
        return this.texts(key);
      case "data": {
        // A key with an empty value gives null, so that the view can tell it from a key that is left out.
        const value = this.map.entries.get(key)?.value;
        return value && toPlain(value);
      }
    }
  }

  text(key: string): string | null {
    const value = this.get(key);
    if (value) this.warnOfCut(value);
    return value ? this.textOf(key, value) : null;
  }

  boolean(key: string, spec: Spec<"boolean">): boolean {
    const value = this.get(key);
    if (!value) return spec.default;
    const text = value.kind === "scalar" ? value.text : "";
    if (/^(?:true|yes|on)$/i.test(text)) return true;
    if (/^(?:false|no|off)$/i.test(text)) return false;
    return this.refuse(key, value, "true or false") ?? spec.default;
  }

  number(key: string): number | null {
    const value = this.get(key);
    if (!value) return null;
    const number = value.kind === "scalar" && value.text.trim() !== "" ? Number(value.text) : Number.NaN;
    return Number.isFinite(number) ? number : this.refuse(key, value, "a number");
  }

  integer(key: string, { min, max, default: fallback }: Spec<"integer">): number {
    const value = this.get(key);
    const number = this.number(key);
    if (!value || number === null) return fallback;
    if (Number.isInteger(number) && number >= min && number <= (max ?? number)) return number;
    const range = max === undefined ? `of at least ${min}` : `from ${min} to ${max}`;
    return this.refuse(key, value, `a whole number ${range}`) ?? fallback;
  }

  choice<C extends string>(key: string, choices: readonly C[]): C | null {
    const value = this.get(key);
    return value ? this.choiceOf(key, value, choices) : null;
  }

  list(key: string, choices?: readonly string[]): string[] | null {
    const value = this.map.entries.get(key)?.value;
    // `focus: null` names the variable null.
    if (value?.kind === "scalar" && value.text === "null" && value.file && !choices) return [value.text];
    if (!value || isNull(value)) return null;
    return itemsOf(value).flatMap((item) => {
      if (item.kind === "scalar" && item.text === "") return this.refuse(key, item, "names") ?? [];
      return (choices ? this.choiceOf(key, item, choices) : this.textOf(key, item)) ?? [];
    });
  }

  texts(key: string): Record<string, string> | null {
    const value = this.get(key);
    if (!value) return null;
    if (value.kind !== "map") return this.refuse(key, value, "a mapping", 'Write "name: text" lines under it.');
    const texts = new Fields(value, this.nameOf(key, value), null, this.mistakes);
    const textFor = (name: string, spot: Spot): string => {
      const text = texts.text(name);
      const isBlank = !texts.get(name) || text?.trim() === "";
      if (isBlank) this.mistakes.push(mistakeAt(spot, `"${name}" in ${this.nameOf(key, value)} needs a text`));
      return text ?? "";
    };
    return Object.fromEntries([...value.entries].map(([name, entry]) => [name, textFor(name, entry.key)]));
  }

  /** Warns where YAML cuts a value short, as in `comment: Mends issue #12 at last`. No YAML comment was meant. */
  private warnOfCut({ file, start, end }: Value): void {
    const cut = file && !/["'|>]/.test(file.text.charAt(start)) && /^( +)#\d+/.exec(file.text.slice(end, end + 20));
    if (!cut) return;
    const spot = { file, start: end + (cut[1]?.length ?? 0), end: end + cut[0].length };
    const mistake = mistakeAt(spot, "YAML drops the rest of this line as a comment", "Put the value in quotes.");
    this.mistakes.push({ ...mistake, severity: "warning" });
  }

  private choiceOf<C extends string>(key: string, value: Value, choices: readonly C[]): C | null {
    const text = this.textOf(key, value);
    const choice = choices.find((each) => each === text);
    if (text !== null && choice === undefined) {
      const message = `unknown value "${text}" for ${this.nameOf(key, value)}`;
      this.mistakes.push(mistakeAt(value, message, suggest(text, choices, "values")));
    }
    return choice ?? null;
  }

  private textOf(key: string, value: Value): string | null {
    if (value.kind === "scalar") return value.text;
    const source = value.file?.text.slice(value.start, value.start + 2);
    const hint = source === "[[" ? LINK_HINT : "If it is meant as text, put it in quotes.";
    return this.refuse(key, value, "text", hint);
  }

  private refuse(key: string, value: Value, wanted: string, hint?: string): null {
    this.mistakes.push(mistakeAt(value, `${this.nameOf(key, value)} takes ${wanted}, not ${describe(value)}`, hint));
    return null;
  }

  private nameOf(key: string, value: Value): string {
    return value.file ? `"${key}"` : `--${key}`;
  }
}
