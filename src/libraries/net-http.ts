// net/http, with the patterns of Go 1.22. The package's own Handle and HandleFunc act on the default mux.
import type { LibraryEntry } from "./entry.ts";
import { alike } from "./router.ts";

export const netHttp: LibraryEntry[] = [
  {
    router: "net/http.ServeMux",
    name: "net/http",
    parameters: "braces",
    new: { "net/http.NewServeMux": {} },
    routes: alike(["Handle", "HandleFunc", "net/http.Handle", "net/http.HandleFunc"], { pattern: 0, handler: 1 }),
    servers: {
      ...alike(["net/http.ListenAndServe", "net/http.Serve", "net/http.ServeTLS"], { handler: 1 }),
      "net/http.ListenAndServeTLS": { handler: 3 },
      ...alike(
        ["NewServer", "NewTLSServer", "NewUnstartedServer"].map((name) => `net/http/httptest.${name}`),
        { handler: 0, fake: true },
      ),
    },
    fields: { "net/http.Server.Handler": "server" },
    default: "net/http.DefaultServeMux",
    fillers: ["net/http/pprof", "expvar", "golang.org/x/net/trace"],
    handlers: [
      "net/http.Handler",
      "net/http.HandlerFunc",
      ...["FileServer", "FileServerFS", "NotFoundHandler", "RedirectHandler"].map((name) => `net/http.${name}`),
    ],
    requests: ["net/http.Request"],
  },
  { adapter: "net/http.Handler" },
  { adapter: "net/http.HandlerFunc" },
  { adapter: "net/http.StripPrefix", handler: 1, strips: 0 },
];
