// The client of net/http, and those that wrap it. A request that is built first counts where it is built.
import { requestsByVerb } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const HTTP = "{net/http,github.com/hashicorp/go-retryablehttp}";
const VERBS = "Get Head Post";
const named = (verb: string): string => (verb === "Post" ? "Post{,Form}" : verb);

export const httpClient: readonly LibraryEntry[] = [
  { connection: `${HTTP}.Client`, layer: "client" },
  { call: "{net/http.DefaultClient,github.com/hashicorp/go-retryablehttp.NewClient}", gives: "net/http.Client" },
  ...requestsByVerb(VERBS, (verb) => `${HTTP}.{,Client.}${named(verb)}`, { url: 0 }),
  ...requestsByVerb(VERBS, (verb) => `go.opentelemetry.io/contrib/instrumentation/net/http/otelhttp.${named(verb)}`, {
    url: 1,
  }),
  ...requestsByVerb(VERBS, (verb) => `golang.org/x/net/context/ctxhttp.${named(verb)}`, { url: 2 }),
  { call: `${HTTP}.NewRequest`, method: 0, url: 1 },
  { call: `${HTTP}.NewRequestWithContext`, method: 1, url: 2 },
  { call: `${HTTP}.Client.Do`, reader: "built-request" },
  { call: "net/http/httputil.ReverseProxy.ServeHTTP", remote: "the target of a reverse proxy" },
  { call: "net/http/httputil.NewSingleHostReverseProxy", gives: "net/http/httputil.ReverseProxy" },
  { connection: "github.com/valyala/fasthttp.{Client,HostClient}", layer: "client" },
  {
    call: "github.com/valyala/fasthttp.{,Client.,HostClient.}Do{,Timeout,Deadline,Redirects}",
    remote: "an HTTP server",
  },
];
