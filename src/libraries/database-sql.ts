// database/sql. A prepared statement counts where it runs.
import { rest } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const SQL = "database/sql";
const PREPARED = [{ from: "Prepare" }, { from: "PrepareContext", take: 1 }];
const STATEMENT = [
  { from: "Stmt", take: PREPARED.map((each) => ({ argument: 0, ...each })) },
  { from: "StmtContext", take: PREPARED.map((each) => ({ argument: 1, ...each })) },
  ...PREPARED,
];

export const databaseSql: readonly LibraryEntry[] = [
  { connection: `${SQL}.{DB,Tx,Conn,Stmt}`, layer: "store" },
  { call: `${SQL}.Stmt.{Exec,Query,QueryRow}{,Context}`, sql: STATEMENT },
  { call: `${SQL}.*.{Exec,Query,QueryRow}`, sql: 0 },
  { call: `${SQL}.*.{Exec,Query,QueryRow}Context`, sql: 1 },
  { call: `${SQL}.*.{Prepare,Stmt}{,Context}`, gives: `${SQL}.Stmt`, storage: true },
  { call: `${SQL}.*.{Begin,BeginTx,Commit,Rollback,Ping,PingContext}`, storage: true },
  { call: `${SQL}.{Row,Rows}.Scan`, scans: rest(0) },
  { call: `${SQL}.*.{Query,QueryRow}{,Context}`, gives: `${SQL}.Rows` },
  { tag: "db" },
];
