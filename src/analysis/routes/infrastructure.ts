// What a service runs on, as far as the direct requirements of its go.mod reveal it.
import type { Package } from "../../program/package.ts";

export interface Infrastructure {
  kind: "database" | "cache" | "search" | "queue" | "cloud";
  name: string;
  module: string;
  version: string;
}

const KNOWN: readonly [Infrastructure["kind"], string, RegExp][] = [
  ["database", "PostgreSQL", /\/lib\/pq$|\/jackc\/pgx$|\/driver\/postgres$|\/go-pg\/pg$|\/pgdriver$/],
  ["database", "MySQL", /\/go-sql-driver\/mysql$|\/driver\/mysql$/],
  ["database", "SQLite", /\/go-sqlite3$|\/sqlite$/],
  ["database", "SQL Server", /\/go-mssqldb$|\/driver\/sqlserver$/],
  ["database", "Oracle", /\/godror$|\/go-ora$/],
  ["database", "ClickHouse", /\/clickhouse-go$|\/driver\/clickhouse$/],
  ["database", "MongoDB", /\/mongo-driver$|\/mgo$/],
  ["database", "Cassandra", /\/gocql$|\/cassandra-gocql-driver$/],
  ["database", "Neo4j", /\/neo4j-go-driver$/],
  ["database", "InfluxDB", /\/influxdb-client-go$/],
  ["database", "DynamoDB", /\/service\/dynamodb$/],
  ["database", "Firestore", /\/go\/firestore$/],
  ["database", "Spanner", /\/go\/spanner$/],
  ["database", "etcd", /^go\.etcd\.io\/etcd/],
  ["database", "Bolt", /\/bbolt$|\/boltdb\/bolt$/],
  ["database", "Badger", /\/dgraph-io\/badger$/],
  ["database", "GORM", /^gorm\.io\/gorm$|\/jinzhu\/gorm$/],
  ["database", "sqlx", /\/jmoiron\/sqlx$/],
  ["database", "ent", /^entgo\.io\/ent$/],
  ["database", "Bun", /\/uptrace\/bun$/],
  ["cache", "Redis", /\/go-redis(?:\/redis)?$|\/redigo$|\/rueidis$/],
  ["cache", "Memcached", /\/gomemcache$/],
  ["search", "Elasticsearch", /\/go-elasticsearch$|\/olivere\/elastic$/],
  ["search", "OpenSearch", /\/opensearch-go$/],
  ["search", "Meilisearch", /\/meilisearch-go$/],
  ["queue", "Kafka", /\/kafka-go$|\/sarama$|\/confluent-kafka-go$|\/franz-go$/],
  ["queue", "NATS", /\/nats-io\/(?:nats|stan)\.go$/],
  ["queue", "RabbitMQ", /\/amqp091-go$|\/streadway\/amqp$/],
  ["queue", "NSQ", /\/go-nsq$/],
  ["queue", "Pulsar", /\/pulsar-client-go$/],
  ["queue", "MQTT", /\/paho\.(?:mqtt\.)?golang$/],
  ["queue", "Amazon SQS", /\/service\/sqs$/],
  ["queue", "Amazon SNS", /\/service\/sns$/],
  ["queue", "Google Pub/Sub", /\/go\/pubsub$/],
  ["queue", "Asynq", /\/hibiken\/asynq$/],
  ["queue", "Temporal", /^go\.temporal\.io\/sdk$/],
  ["cloud", "Amazon S3", /\/service\/s3$/],
  ["cloud", "MinIO", /\/minio-go$/],
  ["cloud", "Google Cloud Storage", /^cloud\.google\.com\/go\/storage$/],
  ["cloud", "AWS", /\/aws\/aws-sdk-go(?:-v2)?$|\/aws-sdk-go-v2\/service\//],
  ["cloud", "Google Cloud", /^cloud\.google\.com\/go|^firebase\.google\.com\/go$/],
  ["cloud", "Azure", /\/Azure\/azure-sdk-for-go/],
  ["cloud", "Kubernetes", /^k8s\.io\/client-go$/],
];

/** With `onlyImported`, for one service of a module, only what those packages import counts. */
export function infrastructureOf(packages: ReadonlySet<Package>, onlyImported: boolean): Infrastructure[] {
  const modules = new Set([...packages].flatMap(({ module }) => module ?? []));
  const imports = onlyImported ? [...packages].flatMap((each) => each.importPaths()) : [];
  const required = [...modules]
    .flatMap(({ requires }) => requires)
    .filter(
      ({ path, indirect }) => !indirect && (!onlyImported || imports.some((each) => `${each}/`.startsWith(`${path}/`))),
    );
  const left = new Map(required.map(({ path, version }) => [path, version]));
  return KNOWN.flatMap(([kind, name, pattern]) =>
    [...left].flatMap(([module, version]) =>
      pattern.test(module.replace(/[/.]v\d+$/, "")) && left.delete(module) ? { kind, name, module, version } : [],
    ),
  );
}
