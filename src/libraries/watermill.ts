// Watermill, with any of its brokers, and its channel within the process.
import type { LibraryEntry } from "./entry.ts";

const BROKERS = "{,-kafka,-amqp,-nats,-redisstream,-googlecloud,-aws,-sql,-http,-bolt,-firestore}";
const WATERMILL = `github.com/ThreeDotsLabs/watermill${BROKERS}/**`;
const broker = "Watermill";

export const watermill: readonly LibraryEntry[] = [
  { connection: `${WATERMILL}.{Publisher,GoChannel}`, layer: "client" },
  { call: `${WATERMILL}.{Publisher,GoChannel}.Publish`, broker, publishes: 0 },
  { call: `${WATERMILL}.{Subscriber,GoChannel}.Subscribe`, broker, subscribes: 1 },
  { call: `${WATERMILL}.Router.{AddConsumerHandler,AddNoPublisherHandler}`, broker, subscribes: 1, handler: 3 },
  { call: `${WATERMILL}.Router.AddHandler`, broker, subscribes: 1, handler: 5 },
];
