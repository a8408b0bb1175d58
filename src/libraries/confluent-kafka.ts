// Confluent's client of Kafka.
import type { LibraryEntry } from "./entry.ts";

const KAFKA = "{github.com/confluentinc/confluent-kafka-go,gopkg.in/confluentinc/confluent-kafka-go.v1}/kafka";
const broker = "Kafka";

export const confluentKafka: readonly LibraryEntry[] = [
  { connection: `${KAFKA}.Producer`, layer: "client" },
  { call: `${KAFKA}.*.Produce`, broker, publishes: { argument: 0, field: "TopicPartition.Topic" } },
  { call: `${KAFKA}.*.Subscribe{,Topics}`, broker, subscribes: 0 },
];
