// go-pg, which names tables as bun, its successor, does.
import type { LibraryEntry } from "./entry.ts";

const PG = "github.com/go-pg/pg{,/orm}";
const TABLE = [{ from: "{Table,TableExpr}" }, { from: "Model" }, { from: "ModelContext", take: 1 }];

export const goPg: readonly LibraryEntry[] = [
  { connection: `${PG}.{DB,Tx,Conn}`, layer: "store" },
  { tag: "pg", naming: "bun" },
  { tag: "sql" },
  { call: `${PG}.*.{Exec,ExecOne}`, sql: 0 },
  { call: `${PG}.*.{Exec,ExecOne}Context`, sql: 1 },
  { call: `${PG}.*.{Query,QueryOne}`, sql: 1, record: 0 },
  { call: `${PG}.*.{Query,QueryOne}Context`, sql: 2, record: 1 },
  { call: `${PG}.*.{Select,SelectAndCount,First,Last,Count,Exists}`, reads: TABLE, naming: "bun" },
  { call: `${PG}.*.{Insert,SelectOrInsert,Update,UpdateNotZero,Delete,ForceDelete}`, writes: TABLE, naming: "bun" },
  { call: `${PG}.*.{Where,WhereOr,Having,Join,ColumnExpr}`, condition: 0 },
  { call: `${PG}.*.Relation`, reads: [] },
];
