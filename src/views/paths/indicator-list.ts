// Checks the indicators that a user wrote: a list, or a mapping that holds one under `indicators`.
import { closest } from "fastest-levenshtein";
import type { Indicator, Parameter } from "../../analysis/paths/indicators.ts";
import type { Problem } from "../view.ts";

type At = Problem["at"];
type Mapping = Record<string, unknown>;

/** `type` and `indicatorType` are accepted but, as in Wally, play no part in matching. */
const KEYS = ["id", "package", "function", "type", "indicatorType", "receiverType", "matchFilter", "params"];
const NAME = /^[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*$/;

function isMapping(value: unknown): value is Mapping {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value === null || value === undefined ? [] : [value];
}

class Reader {
  constructor(private readonly report: (problem: Problem) => void) {}

  list(written: unknown): Indicator[] {
    const isFile = isMapping(written) && !("function" in written || "package" in written);
    const at = isFile ? ["indicators", "indicators"] : ["indicators"];
    const list = isFile ? written.indicators : written;
    if (itemsOf(list).length > 0 && typeof list === "object")
      return itemsOf(list).flatMap((item, index) => this.indicator(item, [...at, index], String(index + 1)) ?? []);
    const hint = 'Under "indicators:", list mappings that each have "package" and "function".';
    const message = typeof list === "string" ? "indicators are a list, not text" : "there are no indicators here";
    this.report({ at, message, hint });
    return [];
  }

  private indicator(item: unknown, at: At, number: string): Indicator | null {
    const fields = this.mapping(item, at, "an indicator", KEYS);
    if (!fields) return null;
    const text = (key: string): string | null => this.text(fields[key], [...at, key], key);
    const [path, name, receiver] = [text("package"), text("function"), text("receiverType")?.replace(/^\*/, "")];
    for (const key of ["package", "function"]) {
      const hint = key === "package" ? 'Give an import path, or "*" in quotes for any package.' : undefined;
      if ((fields[key] ?? "") === "") this.report({ at: [...at, key], message: `an indicator needs "${key}"`, hint });
    }
    for (const [key, value] of Object.entries({ function: name, receiverType: receiver })) {
      const hint = 'The package goes under "package", and the type of a method under "receiverType".';
      if (value && !NAME.test(value))
        this.report({ at: [...at, key], message: `"${key}" takes a bare name, not "${value}"`, hint });
    }
    text("type");
    text("indicatorType");
    const matchFilter = itemsOf(fields.matchFilter).flatMap(
      (each, index) => this.text(each, [...at, "matchFilter", index], "matchFilter") ?? [],
    );
    const params = itemsOf(fields.params).flatMap(
      (each, index) => this.parameter(each, [...at, "params", index]) ?? [],
    );
    if (!path || !name || !NAME.test(name)) return null;
    return {
      id: text("id") ?? number,
      package: path,
      function: name,
      receiverType: receiver ?? null,
      matchFilter,
      params,
    };
  }

  private parameter(item: unknown, at: At): Parameter | null {
    const fields = this.mapping(item, at, "a parameter", ["name", "pos"]);
    if (!fields) return null;
    const name = this.text(fields.name, [...at, "name"], "name");
    const pos = fields.pos ?? null;
    if (pos !== null && (typeof pos !== "number" || !Number.isInteger(pos) || pos < 0)) {
      this.report({ at: [...at, "pos"], message: `"pos" takes a whole number from 0, not ${JSON.stringify(pos)}` });
      return null;
    }
    if (name === null && pos === null) this.report({ at, message: 'a parameter needs "name" or "pos"' });
    return { name, pos };
  }

  private mapping(item: unknown, at: At, what: string, keys: readonly string[]): Mapping | null {
    const all = `The keys are: ${keys.join(", ")}.`;
    if (!isMapping(item)) {
      this.report({ at, message: `${what} must be a mapping`, hint: all });
      return null;
    }
    for (const key of Object.keys(item).filter((each) => !keys.includes(each))) {
      const hint = `Did you mean "${closest(key, keys)}"? ${all}`;
      this.report({ at: [...at, key], message: `unknown key "${key}" in ${what}`, hint });
    }
    return item;
  }

  /** Null for what is left out or empty. */
  private text(value: unknown, at: At, key: string): string | null {
    if (value === undefined || value === null) return null;
    if (typeof value !== "object") return String(value).trim() || null;
    this.report({ at, message: `"${key}" takes text, not ${Array.isArray(value) ? "a list" : "a mapping"}` });
    return null;
  }
}

export function readIndicators(written: unknown, report: (problem: Problem) => void): Indicator[] {
  return new Reader(report).list(written);
}
