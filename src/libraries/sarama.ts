// sarama, a client of Kafka.
import type { LibraryEntry } from "./entry.ts";

const SARAMA = "github.com/{IBM,Shopify}/sarama";
const broker = "Kafka";

export const sarama: readonly LibraryEntry[] = [
  { connection: `${SARAMA}.{Sync,Async}Producer`, layer: "client" },
  { call: `${SARAMA}.*.SendMessage{,s}`, broker, publishes: { argument: 0, field: "Topic" } },
  { call: `${SARAMA}.*.Input`, broker, reader: "sent-message" },
  { call: `${SARAMA}.*.ConsumePartition`, broker, subscribes: 0 },
  { call: `${SARAMA}.*.Consume`, broker, subscribes: 1, handler: 2, handlerMethod: "ConsumeClaim" },
];
