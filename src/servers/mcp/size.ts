// Cuts a result's text and its JSON to a number of characters, and says what was left out. It knows no view, so it keeps
// what comes first, and not what matters most.
import type { Gap } from "../../engine/gaps.ts";

export type Json = Record<string, unknown>;

/** Kept free for the words that say what was cut. */
const NOTICE_CHARS = 1200;
/** An item of a list is not shown in part, unless at least this much of it can be. */
const LEAST_PART = 2000;
const MAX_NAMED_CUTS = 4;

/** It stands at no place in the code. */
export function limitGap(detail: string): Gap {
  return { reason: "limit", detail, site: { file: null, line: 0, column: 0 } };
}

export function isJson(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function sizeOf(value: unknown): number {
  return JSON.stringify(value)?.length ?? 0;
}

/** At most `most` characters from the start: whole lines, unless that wastes half of them, and never half an emoji. */
export function headOf(text: string, most: number): string {
  if (text.length <= most) return text;
  const end = text.lastIndexOf("\n", most - 1) + 1;
  return end > most / 2 ? text.slice(0, end) : text.slice(0, Math.max(0, most)).replace(/[\uD800-\uDBFF]$/, "");
}

/** Cuts the middle, because a view lists its gaps at the end, and warnings follow those. */
export function fittedText(text: string, limit: number, advice: string): string {
  if (text.length <= limit) return text;
  const room = limit - advice.length - 200;
  const head = headOf(text, Math.floor(room * 0.85));
  const from = text.indexOf("\n", text.length - (room - head.length));
  const tail = from < 0 ? "" : text.slice(from);
  const gone = text.slice(head.length, text.length - tail.length);
  const amount = `${gone.split("\n").length} of ${text.split("\n").length} lines (${gone.length} characters)`;
  return `${head.trimEnd()}\n[Left out here, to fit ${limit} characters: ${amount}. ${advice}]${tail}`;
}

class Cutter {
  /** From the innermost to the outermost. */
  readonly cuts: string[] = [];

  value(value: unknown, room: number, path: string): unknown {
    if (sizeOf(value) <= room) return value;
    if (typeof value === "string") return this.text(value, room, path);
    if (Array.isArray(value)) return this.list(value, room, path);
    return isJson(value) ? this.object(value, room, path) : value;
  }

  /** Every key stays. Small values stay whole, and the large ones share what is left. */
  object(value: Json, room: number, path: string): Json {
    const fields = Object.entries(value).map(([key, each]) => ({ key, each, size: sizeOf(each) }));
    let left = room - fields.reduce((sum, { key }) => sum + sizeOf(key) + 2, 1);
    const cut = { ...value };
    for (const [index, { key, each }] of fields.sort((a, b) => a.size - b.size).entries()) {
      cut[key] = this.value(each, Math.floor(left / (fields.length - index)), path ? `${path}.${key}` : key);
      left -= sizeOf(cut[key]);
    }
    return cut;
  }

  private text(text: string, room: number, path: string): string {
    let head = headOf(text, room);
    while (head !== "" && sizeOf(`${head}…`) > room) head = headOf(head, Math.floor(head.length * 0.9));
    this.cuts.push(`${path} has ${head.length} of ${text.length} characters`);
    return `${head}…`;
  }

  private list(items: readonly unknown[], room: number, path: string): unknown[] {
    const kept: unknown[] = [];
    let left = room - 2;
    for (const item of items) {
      const size = sizeOf(item) + 1;
      if (size > left) {
        if (left >= LEAST_PART) kept.push(this.value(item, left - 1, `${path}[${kept.length}]`));
        break;
      }
      kept.push(item);
      left -= size;
    }
    if (kept.length < items.length) this.cuts.push(`${path} has ${kept.length} of ${items.length} items`);
    return kept;
  }
}

/** JSON that was cut is marked as any incomplete result is: by `truncated`, and by a gap whose reason is `limit`. */
export function fittedJson(json: Json, limit: number, advice: string): Json {
  if (sizeOf(json) <= limit) return json;
  const cutter = new Cutter();
  const cut = cutter.object(json, limit - NOTICE_CHARS, "");
  const marked = (data: Json, cuts: readonly string[]): Json => {
    const named = cuts.slice(0, MAX_NAMED_CUTS).map((each) => (each.length > 120 ? `…${each.slice(-120)}` : each));
    const more = cuts.length > named.length ? [`${cuts.length - named.length} more parts are cut`] : [];
    const detail = `The JSON is cut to ${limit} characters: ${[...named, ...more].join("; ")}. ${advice}`;
    const gaps = [...(Array.isArray(data.gaps) ? data.gaps : []), limitGap(detail)];
    return { ...data, truncated: true, gaps };
  };
  const result = marked(cut, cutter.cuts.toReversed());
  return sizeOf(result) <= limit ? result : marked({}, ["all of it is left out"]);
}
