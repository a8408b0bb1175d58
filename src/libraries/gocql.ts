// The Cassandra driver. A statement counts where its query is made.
import { rest } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const GOCQL = "github.com/{gocql/gocql,apache/cassandra-gocql-driver}";

export const gocql: readonly LibraryEntry[] = [
  { connection: `${GOCQL}.Session`, layer: "store" },
  { call: `${GOCQL}.*.Query`, sql: 0 },
  { call: `${GOCQL}.*.Scan`, scans: rest(0) },
];
