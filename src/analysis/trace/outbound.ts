// The calls that send an HTTP request. A request that is built first counts where it is built, since its
// method and URL are known there.
import { slashJoin } from "../routes/framework.ts";
import { calledName } from "../routes/library-call.ts";
import type { Effect, Use } from "./effect.ts";
import { GOFR, httpServicesOf } from "./gofr.ts";
import { urlsAt } from "./urls.ts";

const VERB = /^(Get|Head|Post|Put|Patch|Delete|Options)(?:Form|WithHeaders)?$/;
const WRAPPERS = /\/go-retryablehttp$|\/otelhttp$|\/ctxhttp$/;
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

export function httpEffects(use: Use): Effect[] {
  const { path, name, receiver } = use.library;
  const verb = VERB.exec(name)?.[1];
  if (verb && GOFR.test(path)) {
    const urls = httpServicesOf(use).flatMap((service) => use.strings(1).map((each) => slashJoin(service, each)));
    return requests([verb], urls);
  }
  if (path !== "net/http" && !WRAPPERS.test(path) && !RESTY.test(path)) return [];
  if (name === "NewRequest" && !receiver) return requests(use.strings(0), urlsAt(use, 1));
  if (name === "NewRequestWithContext") return requests(use.strings(1), urlsAt(use, 2));
  const url = path.endsWith("/otelhttp") ? 1 : path.endsWith("/ctxhttp") ? 2 : 0;
  return verb && isClient(use) ? requests([verb], urlsAt(use, url)) : [];
}
