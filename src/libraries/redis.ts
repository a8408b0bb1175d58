// The clients of Redis and Valkey. Keys are no tables, so most calls only show that a store is used.
import { rest } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const REDIS = "github.com/{redis/go-redis,go-redis/redis}";
const CLIENT = `${REDIS}.{Client,ClusterClient,UniversalClient,Ring,Cmdable,Conn,Tx,Pipeliner}`;
const OTHER = "github.com/{gomodule/redigo/redis.{Conn,Pool},redis/rueidis.Client,valkey-io/valkey-go.Client}";

export const redis: readonly LibraryEntry[] = [
  { connection: `{${CLIENT},${OTHER}}`, layer: "store" },
  { call: `${REDIS}.*.Publish`, broker: "Redis", publishes: 1 },
  { call: `${REDIS}.*.XAdd`, broker: "Redis", publishes: { argument: 1, field: "Stream" } },
  { call: `${REDIS}.*.{Subscribe,PSubscribe}`, broker: "Redis", subscribes: rest(1) },
  { call: `${REDIS}.NewClient`, gives: "github.com/redis/go-redis.Client" },
  { call: `{${CLIENT},${OTHER}}.*`, storage: true },
];
