// NATS. A consumer of JetStream gets the subjects of its filter, or else its whole stream.
import type { LibraryEntry } from "./entry.ts";

const NATS = "github.com/nats-io/{nats,stan}.go";
const JETSTREAM = "github.com/nats-io/nats.go/jetstream";
const broker = "NATS";
const subjectOf = (argument: number) => [
  { argument, field: "Subject" },
  { argument, from: "NewMsg" },
];
const filterOf = (argument: number) => [
  { argument, field: "FilterSubject" },
  { argument, field: "FilterSubjects" },
];
const CONSUMER = "{,Create,Update,CreateOrUpdate,Ordered}Consumer";
const CONSUMED = [
  { from: CONSUMER, take: [...filterOf(2), ...filterOf(1)] },
  { from: "{Create,Update,CreateOrUpdate}Stream", take: { argument: 1, field: "Name" } },
  { from: "Stream", take: 1 },
  { from: CONSUMER, take: 1 },
];

export const nats: readonly LibraryEntry[] = [
  { connection: `{${NATS}.{Conn,EncodedConn,JetStream,JetStreamContext},${JETSTREAM}.JetStream}`, layer: "client" },
  { call: `${NATS}.*.{Publish,PublishAsync,PublishRequest,Request}`, broker, publishes: 0 },
  { call: `${NATS}.*.RequestWithContext`, broker, publishes: 1 },
  { call: `${NATS}.*.{PublishMsg,PublishMsgAsync,RequestMsg}`, broker, publishes: subjectOf(0) },
  { call: `${NATS}.*.RequestMsgWithContext`, broker, publishes: subjectOf(1) },
  { call: `${NATS}.*.Subscribe`, broker, subscribes: 0, handler: 1 },
  { call: `${NATS}.*.QueueSubscribe`, broker, subscribes: 0, handler: 2 },
  { call: `${NATS}.*.{{,Queue}SubscribeSync,Chan{,Queue}Subscribe,PullSubscribe}`, broker, subscribes: 0 },
  { call: `${JETSTREAM}.*.Publish`, broker, publishes: 1 },
  { call: `${JETSTREAM}.*.PublishAsync`, broker, publishes: 0 },
  { call: `${JETSTREAM}.*.PublishMsg`, broker, publishes: subjectOf(1) },
  { call: `${JETSTREAM}.*.PublishMsgAsync`, broker, publishes: subjectOf(0) },
  { call: `${JETSTREAM}.*.Consume`, broker, subscribes: CONSUMED, handler: 0 },
];
