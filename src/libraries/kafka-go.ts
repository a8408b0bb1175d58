// segmentio/kafka-go. The topic is that of each message, or else that of the writer.
import type { LibraryEntry } from "./entry.ts";

const KAFKA = "github.com/segmentio/kafka-go";
const broker = "Kafka";
const TOPIC = { argument: 0, field: "Topic" };

export const kafkaGo: readonly LibraryEntry[] = [
  { connection: `${KAFKA}.Writer`, layer: "client" },
  {
    call: `${KAFKA}.*.WriteMessages`,
    broker,
    publishes: [
      { argument: 1, rest: true, field: "Topic" },
      { field: "Topic" },
      { from: "NewWriter", take: TOPIC },
      { from: "DialLeader", take: 3 },
    ],
  },
  { call: `${KAFKA}.NewReader`, broker, subscribes: [TOPIC, { argument: 0, field: "GroupTopics" }] },
];
