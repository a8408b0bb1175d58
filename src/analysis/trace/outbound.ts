// The calls that send an HTTP request. A request that is built first counts where it is built, since its
// method and URL are known there.
import { beside, stringsOf, type Value } from "../../engine/flow/index.ts";
import { calledName, type LibraryCall, libraryCall } from "../../engine/references/library-call.ts";
import { callsIn } from "../../engine/references/sites.ts";
import type { Call } from "../../syntax/tree.ts";
import { slashJoin } from "../path-text.ts";
import { chainOf } from "./chain.ts";
import type { Effect, Use } from "./effect.ts";
import { GOFR, httpServicesOf } from "./gofr.ts";
import { urlsAt } from "./urls.ts";

const VERB = /^(Get|Head|Post|Put|Patch|Delete|Options)(?:Form|WithHeaders)?$/;
const WRAPPERS = /\/go-retryablehttp$|\/otelhttp$|\/ctxhttp$/;
const BASE_SETTER = /^Set(?:Base|Host)URL$/;
const RESTY = /\/go-resty\/resty|^resty\.dev\//;

/** The types that make their holder a client. */
export const HTTP_CLIENT =
  /^net\/http\.Client$|resty[^.]*\.Client$|\/go-retryablehttp\.Client$|\/fasthttp\.(?:Host)?Client$/;

function requests(methods: readonly string[], urls: readonly string[]): Effect[] {
  return methods.flatMap((method) =>
    urls.map((target): Effect => {
      const known = method.includes("<") ? "ANY" : method.toUpperCase() || "GET";
      return { kind: "outbound", protocol: "http", method: known, target };
    }),
  );
}

/** Where the source is missing, the type of `http.DefaultClient` and of `client.R()` is not known. */
function isClient({ library: { type, receiver, path }, call }: Use): boolean {
  if (!receiver || type === "Client") return true;
  if (RESTY.test(path))
    return (
      type === "Request" ||
      (type === null && !(receiver.kind === "Call" && calledName(receiver) === "Header") && call.args.length === 1)
    );
  return receiver.kind === "Selector" && receiver.name.name === "DefaultClient";
}

/** The base URL of a resty client: set in its chain of calls, or in the function that makes that one client. */
function baseOf(use: Use): string | null {
  const chain = chainOf(use, RESTY);
  const setters = ({ library, value }: Use): Value[] => {
    const calls =
      library.name === "New"
        ? callsIn(value.checker.declaration).filter((site) => RESTY.test(libraryCall(site)?.path ?? ""))
        : [];
    const named = (name: RegExp): Call[] => calls.map(({ call }) => call).filter((call) => name.test(calledName(call)));
    return named(/^New$/).length === 1
      ? named(BASE_SETTER).flatMap(({ args }) => args.map((arg) => beside(value, arg, [])))
      : [];
  };
  const chained = chain.flatMap((link) => (BASE_SETTER.test(link.library.name) && link.argument(0)) || []);
  const [only, other] = new Set(
    (chained.length > 0 ? chained : chain.flatMap(setters)).flatMap((each) => stringsOf(use.flow, each)),
  );
  return only && !other ? only : null;
}

function restyUrls(use: Use, index: number): string[] {
  return urlsAt(use, index).map((url) => {
    const base = url.startsWith("/") ? baseOf(use) : null;
    return base ? slashJoin(base, url) : url;
  });
}

export function isHttpClientCall({ path, name, type }: LibraryCall): boolean {
  if (path !== "net/http") return WRAPPERS.test(path) || RESTY.test(path);
  return name.startsWith("NewRequest") || (VERB.test(name) && type !== "Header");
}

export function httpEffects(use: Use): Effect[] {
  const { path, name, receiver } = use.library;
  const verb = VERB.exec(name)?.[1];
  if (verb && GOFR.test(path)) {
    const urls = httpServicesOf(use).flatMap((service) => use.strings(1).map((each) => slashJoin(service, each)));
    return requests([verb], urls);
  }
  if (path !== "net/http" && !WRAPPERS.test(path) && !RESTY.test(path)) return [];
  if (RESTY.test(path) && name === "Execute") return requests(use.strings(0), restyUrls(use, 1));
  if (RESTY.test(path)) return verb && isClient(use) ? requests([verb], restyUrls(use, 0)) : [];
  if (name === "NewRequest" && !receiver) return requests(use.strings(0), urlsAt(use, 1));
  if (name === "NewRequestWithContext") return requests(use.strings(1), urlsAt(use, 2));
  const url = path.endsWith("/otelhttp") ? 1 : path.endsWith("/ctxhttp") ? 2 : 0;
  return verb && isClient(use) ? requests([verb], urlsAt(use, url)) : [];
}
