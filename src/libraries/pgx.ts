// pgx and its pool. Before version 4, a call took no context.
import { rest } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const PGX = "github.com/jackc/pgx";
const ANY = `${PGX}{,/pgxpool}.*`;

export const pgx: readonly LibraryEntry[] = [
  { connection: `${PGX}{,/pgxpool}.{Conn,Tx,Pool,ConnPool}`, layer: "store" },
  { call: `${ANY}.{Exec,Query,QueryRow}`, sql: [1, 0] },
  { call: `${ANY}.Queue`, sql: 0 },
  { call: `${ANY}.CopyFrom`, writes: 1, reader: "pgx-identifier" },
  { call: `${ANY}.{Begin,BeginTx,Commit,Rollback,Ping,SendBatch,Prepare}`, storage: true },
  { call: `${ANY}.Scan`, scans: rest(0) },
  { call: `${PGX}.{CollectRows,CollectOneRow,CollectExactlyOneRow}`, record: 1 },
  { call: `${PGX}.AppendRows`, record: 2 },
  // An interface of the project that stands for a connection is known by the package of its results.
  { call: `{${PGX}/pgconn,github.com/jackc/pgconn}.*.Exec`, sql: 1 },
];
