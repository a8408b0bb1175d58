// Every view, by the name of its section and its command. Each is loaded when it is first asked for.
// Help and hints list them in this order.
import type { View } from "./view.ts";

const LOADERS = {
  slice: async () => (await import("./slice/view.ts")).sliceView,
  calls: async () => (await import("./calls/view.ts")).callsView,
  callers: async () => (await import("./calls/view.ts")).callersView,
  type: async () => (await import("./type/view.ts")).typeView,
  file: async () => (await import("./file/view.ts")).fileView,
  value: async () => (await import("./value/view.ts")).valueView,
  origin: async () => (await import("./origin/view.ts")).originView,
  packages: async () => (await import("./packages/view.ts")).packagesView,
  entries: async () => (await import("./entries/view.ts")).entriesView,
  routes: async () => (await import("./routes/view.ts")).routesView,
  trace: async () => (await import("./trace/view.ts")).traceView,
  paths: async () => (await import("./paths/view.ts")).pathsView,
  channels: async () => (await import("./channels/view.ts")).channelsView,
  fuzz: async () => (await import("./fuzz/view.ts")).fuzzView,
  text: async () => (await import("./text/view.ts")).textView,
};

export type Views = { [Name in keyof typeof LOADERS]: Awaited<ReturnType<(typeof LOADERS)[Name]>> };

export const VIEWS: ReadonlyMap<string, () => Promise<View>> = new Map(Object.entries(LOADERS));

/** Loads the views of the given names, passing over names that are no view's. */
export async function loadViews(names: Iterable<string> = VIEWS.keys()): Promise<Map<string, View>> {
  const loading = [...new Set(names)].flatMap((name) => VIEWS.get(name)?.() ?? []);
  return new Map((await Promise.all(loading)).map((view) => [view.name, view]));
}
