// The calls that publish to a message broker or subscribe to one, and where each finds its topic.
import {
  argumentsFrom,
  beside,
  elementsOf,
  fieldOf,
  gapFor,
  stringsOf,
  textsOf,
  typeOfValue,
  type Value,
} from "../../engine/flow/index.ts";
import { calledName, libraryCall } from "../../engine/references/library-call.ts";
import { callsIn } from "../../engine/references/sites.ts";
import { coreType } from "../../resolve/instances.ts";
import { chainOf } from "./chain.ts";
import { type Effect, Use } from "./effect.ts";

type Topics = (use: Use) => string[];

interface Broker {
  name: string;
  package: RegExp;
  publish: Readonly<Record<string, Topics>>;
  subscribe: Readonly<Record<string, Topics>>;
}

const JETSTREAM = /\/nats\.go\/jetstream$/;

function strings(use: Use, values: readonly (Value | null)[]): string[] {
  return values.flatMap((value) => {
    if (!value) return [];
    const items = coreType(typeOfValue(value)).kind === "slice" ? elementsOf(use.flow, value) : [];
    return (items.length > 0 ? items : [value]).flatMap((each) => stringsOf(use.flow, each));
  });
}

function fields(use: Use, values: readonly (Value | null)[], ...names: string[]): Value[] {
  const present = values.filter((value) => value !== null);
  return names.reduce((found, name) => found.flatMap((each) => fieldOf(use.flow, each, name)), present);
}

/** An argument of the call that makes a value, as the subject in `nats.NewMsg(subject)`. */
function madeBy({ flow }: Use, value: Value | null, maker: string, index: number): Value[] {
  return (value ? flow.origins(value).origins : []).flatMap((origin) => {
    const { expr } = origin;
    const given = expr.kind === "Call" && calledName(expr) === maker ? expr.args[index] : undefined;
    return given ? beside(origin, given, []) : [];
  });
}

const argument =
  (index: number): Topics =>
  (use) =>
    strings(use, [use.argument(index)]);
const rest =
  (index: number): Topics =>
  (use) =>
    strings(use, argumentsFrom(use.flow, use.value, use.call, index));
const field =
  (index: number, ...names: string[]): Topics =>
  (use) =>
    strings(use, fields(use, [use.argument(index)], ...names));
/** JetStream's newer calls take a context first. */
const subject: Topics = (use) => {
  const first = use.argument(0);
  const type = first && coreType(typeOfValue(first));
  return argument(type?.kind === "basic" || use.library.path.endsWith("nats.go") ? 0 : 1)(use);
};

/** kafka-go takes the topic from each message, or else from the writer. */
const written: Topics = (use) => {
  const own = fields(use, argumentsFrom(use.flow, use.value, use.call, 1), "Topic");
  const { receiver } = use;
  const configs = (receiver ? use.flow.origins(receiver).origins : []).map((each) =>
    each.expr.kind === "Call" && each.expr.args[0] ? beside(each, each.expr.args[0], []) : each,
  );
  const dialled = own.length > 0 ? [] : madeBy(use, receiver, "DialLeader", 3);
  return strings(use, own.length > 0 ? own : [...dialled, ...fields(use, configs, "Topic")]);
};

/** sarama's asynchronous producer is sent its messages: `producer.Input() <- message`. */
const sent: Topics = (use) => {
  const statement = use.value.checker.parentOf(use.call);
  return statement?.kind === "Send" ? strings(use, fields(use, [beside(use.value, statement.value, [])], "Topic")) : [];
};

/** confluent-kafka-go is given a pointer to the topic. */
const partitioned: Topics = (use) => {
  const stop = ({ expr }: Value): boolean => expr.kind === "Unary" && expr.op === "&";
  return fields(use, [use.argument(0)], "TopicPartition", "Topic").flatMap((pointer) => {
    const targets = use.flow
      .origins(pointer, { stop })
      .origins.flatMap((each) => (each.expr.kind === "Unary" ? beside(each, each.expr.x, []) : []));
    // Value flow allows for a write through the pointer, which the producer never makes.
    const texts = targets.flatMap((target) =>
      textsOf(use.flow, target).filter(({ text }) => text !== gapFor(target).text),
    );
    return texts.length > 0 ? texts.map(({ text }) => text) : strings(use, targets.length > 0 ? targets : [pointer]);
  });
};

const messageSubject: Topics = (use) =>
  [0, 1].flatMap((index) => [
    ...field(index, "Subject")(use),
    ...strings(use, madeBy(use, use.argument(index), "NewMsg", 0)),
  ]);

/** `exchange/key`, or the key alone on the default exchange, where it is the queue's name. */
const routeOf = (exchange: string, key: string): string => [exchange, key].filter(Boolean).join("/");

const routed =
  (index: number): Topics =>
  (use) =>
    use.strings(index).flatMap((exchange) => queue(index + 1)(use).map((key) => routeOf(exchange, key)));

/** `q.Name` is the name that `QueueDeclare` was given. */
const queue =
  (index: number): Topics =>
  (use) => {
    const value = use.argument(index);
    const origins =
      value?.expr.kind === "Selector" && value.expr.name.name === "Name"
        ? use.flow.origins(beside(value, value.expr.x)).origins
        : [];
    const declared = origins.flatMap((each) =>
      each.expr.kind === "Call" && each.expr.args[0] ? beside(each, each.expr.args[0], []) : [],
    );
    return strings(use, declared.length > 0 ? declared : [value]);
  };

/** A queue that the broker names stands for what the same function binds it to. */
const consumed =
  (index: number): Topics =>
  (use) => {
    const names = queue(index)(use).filter(Boolean);
    if (names.length > 0) return names;
    return callsIn(use.value.checker.declaration).flatMap((site) => {
      const library = calledName(site.call) === "QueueBind" ? libraryCall(site) : null;
      if (!library) return [];
      const bind = new Use(use.flow, beside(use.value, site.call, []), site.call, library);
      if (queue(0)(bind).some(Boolean)) return [];
      return bind.strings(2).flatMap((exchange) => bind.strings(1).map((key) => routeOf(exchange, key)));
    });
  };

/** A consumer of JetStream gets the subjects of its filter, or else its whole stream. */
const filtered: Topics = (use) =>
  chainOf(use, JETSTREAM)
    .filter(({ library }) => library.name.endsWith("Consumer"))
    .flatMap((made) => {
      const config = made.call.args.length - 1;
      const subjects = ["FilterSubject", "FilterSubjects"].flatMap((name) => field(config, name)(made));
      if (subjects.length > 0) return subjects;
      if (config > 1) return made.strings(1);
      return chainOf(made, JETSTREAM)
        .filter(({ library }) => library.name.endsWith("Stream"))
        .flatMap((stream) => (stream.library.name === "Stream" ? stream.strings(1) : field(1, "Name")(stream)));
    });

const all = (names: string, topics: Topics): Record<string, Topics> =>
  Object.fromEntries(names.split(" ").map((name) => [name, topics]));

const BROKERS: readonly Broker[] = [
  {
    name: "Kafka",
    package: /\/segmentio\/kafka-go$/,
    publish: { WriteMessages: written },
    subscribe: { NewReader: (use) => [...field(0, "Topic")(use), ...field(0, "GroupTopics")(use)] },
  },
  {
    name: "Kafka",
    package: /\/sarama$/,
    publish: {
      Input: sent,
      SendMessage: field(0, "Topic"),
      SendMessages: (use) =>
        strings(
          use,
          fields(use, use.call.args[0] ? elementsOf(use.flow, beside(use.value, use.call.args[0])) : [], "Topic"),
        ),
    },
    subscribe: { ConsumePartition: argument(0), Consume: argument(1) },
  },
  {
    name: "Kafka",
    package: /\/confluent-kafka-go\//,
    publish: { Produce: partitioned },
    subscribe: all("Subscribe SubscribeTopics", argument(0)),
  },
  {
    name: "Kafka",
    package: /\/franz-go\/pkg\/kgo$/,
    publish: all("Produce ProduceSync TryProduce", field(1, "Topic")),
    subscribe: { ConsumeTopics: rest(0) },
  },
  {
    name: "NATS",
    package: /\/nats-io\/(?:nats|stan)\.go/,
    publish: {
      ...all("Publish PublishAsync PublishRequest Request", subject),
      RequestWithContext: argument(1),
      ...all("PublishMsg PublishMsgAsync RequestMsg", messageSubject),
    },
    subscribe: {
      ...all(
        "Subscribe SubscribeSync QueueSubscribe QueueSubscribeSync ChanSubscribe ChanQueueSubscribe PullSubscribe",
        argument(0),
      ),
      Consume: filtered,
    },
  },
  {
    name: "AMQP",
    package: /\/amqp091-go$|\/streadway\/amqp$/,
    publish: {
      ...all("Publish PublishWithDeferredConfirm", routed(0)),
      ...all("PublishWithContext PublishWithDeferredConfirmWithContext", routed(1)),
    },
    subscribe: { Consume: consumed(0), ConsumeWithContext: consumed(1) },
  },
  {
    name: "Redis",
    package: /\/go-redis\b/,
    publish: { Publish: argument(1), XAdd: field(1, "Stream") },
    subscribe: all("Subscribe PSubscribe", rest(1)),
  },
  {
    name: "GoFr",
    package: /^gofr\.dev\/pkg\/gofr/,
    publish: { Publish: argument(1) },
    subscribe: { Subscribe: argument(0) },
  },
];

export const SUBSCRIBE_CALL = new RegExp(
  String.raw`\.(?:${BROKERS.flatMap(({ subscribe }) => Object.keys(subscribe)).join("|")})\(`,
);

export function isBroker(importPath: string): boolean {
  return BROKERS.some((each) => each.package.test(importPath));
}

export function eventEffects(use: Use, side: "publish" | "subscribe" = "publish"): Effect[] {
  const { path, name } = use.library;
  const broker = BROKERS.find((each) => each.package.test(path));
  const topics = broker && Object.hasOwn(broker[side], name) ? broker[side][name]?.(use) : undefined;
  if (!broker || !topics) return [];
  return (topics.length > 0 ? topics : ["<topic>"]).map((topic) => ({ kind: "event", broker: broker.name, topic }));
}
