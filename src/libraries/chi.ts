// chi. It refuses a `Use` after a route, so middleware reaches all of its router.
import type { LibraryEntry } from "./entry.ts";
import { alike, type RouterEntry, verbs } from "./router.ts";

const CHI = "github.com/go-chi/chi";

const router: Omit<RouterEntry, "router"> = {
  name: "chi",
  parameters: "braces",
  routes: {
    ...verbs("Get", { path: 0, handler: 1 }),
    ...alike(["Handle", "HandleFunc"], { pattern: 0, handler: 1, subtree: false }),
    ...alike(["Method", "MethodFunc"], { method: 0, path: 1, handler: 2 }),
    Mount: { path: 0, handler: 1, mounts: true, suffix: "/*" },
  },
  groups: {
    Route: { prefix: 0, callback: 1, returns: "Router" },
    Group: { callback: 0, returns: "Router" },
    With: { middleware: 0, returns: "Router" },
  },
  middleware: ["Use"],
  fallbacks: alike(["NotFound", "MethodNotAllowed"], { handler: 0 }),
};

export const chi: LibraryEntry[] = [
  { router: `${CHI}.Mux`, ...router, new: alike([`${CHI}.NewRouter`, `${CHI}.NewMux`], {}) },
  { router: `${CHI}.Router`, ...router, settings: { [`${CHI}.Walk`]: { on: 0 } } },
  {
    chain: `${CHI}.Middlewares`,
    builds: { [`${CHI}.Chain`]: { middleware: 0 }, ...alike(["Handler", "HandlerFunc"], { handler: 0 }) },
  },
];
