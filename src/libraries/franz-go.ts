// franz-go, a client of Kafka.
import { rest } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const KGO = "github.com/twmb/franz-go/pkg/kgo";
const broker = "Kafka";

export const franzGo: readonly LibraryEntry[] = [
  { connection: `${KGO}.Client`, layer: "client" },
  { call: `${KGO}.*.{Produce,TryProduce}`, broker, publishes: { argument: 1, field: "Topic" } },
  { call: `${KGO}.*.ProduceSync`, broker, publishes: { ...rest(1), field: "Topic" } },
  { call: `${KGO}.ConsumeTopics`, broker, subscribes: rest(0) },
];
