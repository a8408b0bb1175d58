// The libraries that need no configuration. A new one is a file in this folder and a line here.

import { alice } from "./alice.ts";
import { amqp } from "./amqp.ts";
import { bun } from "./bun.ts";
import { chi } from "./chi.ts";
import { clientGo } from "./client-go.ts";
import { cobra } from "./cobra.ts";
import { confluentKafka } from "./confluent-kafka.ts";
import { controllerRuntime } from "./controller-runtime.ts";
import { cron } from "./cron.ts";
import { databaseSql } from "./database-sql.ts";
import { dbx } from "./dbx.ts";
import { echo } from "./echo.ts";
import { ent } from "./ent.ts";
import type { LibraryEntry } from "./entry.ts";
import { environment } from "./environment.ts";
import { fiber } from "./fiber.ts";
import { franzGo } from "./franz-go.ts";
import { gin } from "./gin.ts";
import { goPg } from "./go-pg.ts";
import { goSqlbuilder } from "./go-sqlbuilder.ts";
import { gocql } from "./gocql.ts";
import { gofr } from "./gofr.ts";
import { gorilla } from "./gorilla.ts";
import { gorm } from "./gorm.ts";
import { grpcGateway } from "./grpc-gateway.ts";
import { httpClient } from "./http-client.ts";
import { httprouter } from "./httprouter.ts";
import { huma } from "./huma.ts";
import { kafkaGo } from "./kafka-go.ts";
import { keyValue } from "./key-value.ts";
import { kong } from "./kong.ts";
import { mongo } from "./mongo.ts";
import { nats } from "./nats.ts";
import { negroni } from "./negroni.ts";
import { netHttp } from "./net-http.ts";
import { pgx } from "./pgx.ts";
import { prometheus } from "./prometheus.ts";
import { redis } from "./redis.ts";
import { resty } from "./resty.ts";
import { sarama } from "./sarama.ts";
import { scany } from "./scany.ts";
import { sdks } from "./sdks.ts";
import { sqlx } from "./sqlx.ts";
import { squirrel } from "./squirrel.ts";
import { urfaveCli } from "./urfave-cli.ts";
import { viper } from "./viper.ts";
import { watermill } from "./watermill.ts";
import { xorm } from "./xorm.ts";

export const BUILT_IN: readonly LibraryEntry[] = [
  netHttp,
  gin,
  echo,
  chi,
  gorilla,
  fiber,
  gofr,
  httprouter,
  huma,
  prometheus,
  grpcGateway,
  alice,
  negroni,
  amqp,
  bun,
  confluentKafka,
  databaseSql,
  dbx,
  ent,
  environment,
  franzGo,
  goPg,
  goSqlbuilder,
  gocql,
  gorm,
  httpClient,
  kafkaGo,
  keyValue,
  mongo,
  nats,
  pgx,
  redis,
  resty,
  sarama,
  scany,
  sdks,
  sqlx,
  squirrel,
  viper,
  watermill,
  xorm,
  clientGo,
  cobra,
  controllerRuntime,
  cron,
  kong,
  urfaveCli,
].flat();
