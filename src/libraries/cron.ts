// robfig/cron.
import type { LibraryEntry } from "./entry.ts";

const CRON = "{github.com/robfig/cron,gopkg.in/robfig/cron.v2}";
const job = { kind: "timer", handler: 1, handlerMethods: ["Run"] } as const;

export const cron: readonly LibraryEntry[] = [
  { entry: `${CRON}.*.{AddFunc,AddJob}`, name: 0, ...job },
  { entry: `${CRON}.*.Schedule`, name: { argument: 0, from: "{Parse,ParseStandard}" }, ...job },
];
