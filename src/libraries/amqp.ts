// The clients of RabbitMQ. `publishes` is the exchange, and the reader adds the routing key that follows it.
import type { LibraryEntry } from "./entry.ts";

const AMQP = "github.com/{rabbitmq/amqp091-go,streadway/amqp}";
const READ = { broker: "AMQP", reader: "amqp" } as const;

export const amqp: readonly LibraryEntry[] = [
  { connection: `${AMQP}.{Channel,Connection}`, layer: "client" },
  { call: `${AMQP}.*.Publish{,WithDeferredConfirm}`, publishes: 0, ...READ },
  { call: `${AMQP}.*.Publish{,WithDeferredConfirm}WithContext`, publishes: 1, ...READ },
  { call: `${AMQP}.*.Consume`, subscribes: 0, ...READ },
  { call: `${AMQP}.*.ConsumeWithContext`, subscribes: 1, ...READ },
];
