// julienschmidt/httprouter. It has neither groups nor middleware.
import type { LibraryEntry } from "./entry.ts";
import { alike, verbs } from "./router.ts";

const HTTPROUTER = "github.com/julienschmidt/httprouter";

export const httprouter: LibraryEntry[] = [
  {
    router: `${HTTPROUTER}.Router`,
    name: "httprouter",
    parameters: "colons",
    new: { [`${HTTPROUTER}.New`]: {} },
    routes: {
      ...verbs("GET", { path: 0, handler: 1 }, ["GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE"]),
      ...alike(["Handle", "Handler", "HandlerFunc"], { method: 0, path: 1, handler: 2 }),
      ServeFiles: { method: "GET", path: 0 },
    },
    fields: { NotFound: "fallback" },
    handlers: [`${HTTPROUTER}.Handle`],
  },
  { adapter: `${HTTPROUTER}.Handle` },
];
