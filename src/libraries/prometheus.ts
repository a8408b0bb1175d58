// The router of prometheus/common. `WithPrefix` and `WithInstrumentation` give copies that share one table of routes.
import type { LibraryEntry } from "./entry.ts";
import { verbs } from "./router.ts";

const ROUTE = "github.com/prometheus/common/route";

export const prometheus: LibraryEntry[] = [
  {
    router: `${ROUTE}.Router`,
    name: "prometheus/common",
    parameters: "colons",
    join: "plain",
    new: { [`${ROUTE}.New`]: {} },
    routes: {
      ...verbs("Get", { path: 0, handler: 1 }, ["GET", "HEAD", "OPTIONS", "POST", "PUT", "QUERY"]),
      Del: { method: "DELETE", path: 0, handler: 1 },
    },
    groups: { WithPrefix: { prefix: 0 }, WithInstrumentation: { middleware: 0, scope: "outermost" } },
  },
];
