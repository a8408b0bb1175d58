// The HTTP request that a described call sends.
import type { CallEntry } from "../../libraries/call.ts";
import { slashJoin } from "../path-text.ts";
import { type Finding, gapIn, isBlank } from "./effect.ts";
import { urlsIn } from "./urls.ts";
import type { Use } from "./use.ts";

const ADVICE = "Give the function that sends it a fixed `method` and `url` under `libraries`.";
const UNKNOWN_URL = `A request is sent whose URL is not known. ${ADVICE}`;
const UNKNOWN_METHOD = `A request is sent whose method is not known. ${ADVICE}`;
const UNPAIRED = `A request has several methods and several URLs, and which go together is not known. ${ADVICE}`;

function urlsAt(use: Use, { url, baseUrl }: CallEntry): string[] {
  const urls = [...new Set(use.values(url).flatMap((given) => urlsIn(use.flow, given)))];
  const bases = [...new Set(use.strings(baseUrl))];
  const [base] = bases.length > 1 && urls.length > 1 ? ["<base URL>"] : [];
  return urls.flatMap((each) => {
    const prefixes = base ? [base] : bases;
    // What is not known may be a whole URL itself, unless the base only names a service.
    const isWhole = /^\w+:\/\//.test(each) || (each.startsWith("<") && prefixes.some((prefix) => /[:<]/.test(prefix)));
    return isWhole || prefixes.length === 0
      ? each
      : prefixes.map((prefix) => slashJoin(prefix, each.replace(/^</, "/<")));
  });
}

export function requestsAt(use: Use, entry: CallEntry): Finding[] {
  if (entry.remote)
    return [gapIn(use, "unknown-request", `A request may go to ${entry.remote}, and is not shown. ${ADVICE}`)];
  if (entry.url === undefined) return [];
  const urls = urlsAt(use, entry);
  const given = entry.method === undefined ? ["ANY"] : use.strings(entry.method);
  const isKnown = given.length > 0 && given.every((each) => !each.includes("<"));
  const known = [...new Set(given.map((each) => each.toUpperCase() || "GET"))];
  const isPaired = known.length === 1 || urls.length === 1;
  const problem =
    urls.length === 0 || urls.some(isBlank) ? UNKNOWN_URL : !isKnown ? UNKNOWN_METHOD : isPaired ? null : UNPAIRED;
  return [
    ...(isKnown && isPaired ? known : ["ANY"]).flatMap((method) =>
      urls.map((target): Finding => ({ kind: "outbound", protocol: "http", method, target })),
    ),
    ...(problem ? [gapIn(use, "unknown-request", problem)] : []),
  ];
}

/** A request counts where it is built. One that no described call built, such as a copy of the incoming one, is a gap. */
export function builtRequest(use: Use): Finding[] {
  const isBuilt = use.chain(use.argument(0)).some(({ entry }) => entry?.url !== undefined);
  return isBuilt ? [] : [gapIn(use, "unknown-request", UNKNOWN_URL)];
}
