// The description of a router type: what each of its methods does with its arguments.
import type { Argument } from "./names.ts";

export interface RouterEntry {
  /** The type, as `example.com/shop/web.Group`. */
  router: string;
  routes?: Readonly<Record<string, { method?: Argument; path?: Argument; handler?: number }>>;
  groups?: Readonly<Record<string, { prefix?: Argument }>>;
  middleware?: readonly string[];
}
