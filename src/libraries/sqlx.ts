// sqlx. Without its source, the methods that it takes over from database/sql seem to be its own.
import { rest } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const SQLX = "github.com/jmoiron/sqlx";
const RUN = "{Exec,MustExec,NamedExec,Query,Queryx,QueryRow,QueryRowx,NamedQuery}";
const PREPARE = "{Prepare,Preparex,PrepareNamed}";
const PREPARED = [{ from: PREPARE }, { from: `${PREPARE}Context`, take: 1 }];
const STATEMENT = [
  { from: "{Stmt,Stmtx,NamedStmt}", take: PREPARED.map((each) => ({ argument: 0, ...each })) },
  { from: "{Stmt,Stmtx,NamedStmt}Context", take: PREPARED.map((each) => ({ argument: 1, ...each })) },
  ...PREPARED,
];

export const sqlx: readonly LibraryEntry[] = [
  { connection: `${SQLX}.{DB,Tx,Conn,Stmt,NamedStmt,Ext,ExtContext,Queryer,Execer}`, layer: "store" },
  { call: `${SQLX}.{Stmt,NamedStmt}.${RUN}{,Context}`, sql: STATEMENT },
  { call: `${SQLX}.{Stmt,NamedStmt}.{Get,Select}`, sql: STATEMENT, record: 0 },
  { call: `${SQLX}.{Stmt,NamedStmt}.{Get,Select}Context`, sql: STATEMENT, record: 1 },
  { call: `${SQLX}.*.${RUN}`, sql: 0 },
  { call: `${SQLX}.*.${RUN}Context`, sql: 1 },
  { call: `${SQLX}.*.{Get,Select}`, sql: 1, record: 0 },
  { call: `${SQLX}.*.{Get,Select}Context`, sql: 2, record: 1 },
  { call: `${SQLX}.{MustExec,NamedExec,NamedQuery}`, sql: 1 },
  { call: `${SQLX}.{MustExec,NamedExec,NamedQuery}Context`, sql: 2 },
  { call: `${SQLX}.{Get,Select}`, sql: 2, record: 1 },
  { call: `${SQLX}.{Get,Select}Context`, sql: 3, record: 2 },
  { call: `${SQLX}.*.{${PREPARE},Stmt,Stmtx,NamedStmt}{,Context}`, gives: `${SQLX}.Stmt`, storage: true },
  {
    call: `${SQLX}.*.{Begin,Beginx,BeginTx,BeginTxx,MustBegin,MustBeginTx,Commit,Rollback,Ping,PingContext}`,
    storage: true,
  },
  { call: `${SQLX}.{In,Named,*.Rebind,*.BindNamed}`, rewrites: 0 },
  { call: `${SQLX}.{Rebind,BindNamed}`, rewrites: 1 },
  { call: `${SQLX}.*.Scan`, scans: rest(0) },
  { call: `${SQLX}.*.StructScan`, record: 0 },
];
