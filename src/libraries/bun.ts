// bun. A query is on the table that it is given by name, or else on that of its model.
import type { LibraryEntry } from "./entry.ts";

const BUN = "github.com/uptrace/bun";
const TABLE = [{ from: "ModelTableExpr" }, { from: "Model" }, { from: "{Table,TableExpr}" }];
const CHANGES = "New{Insert,Update,Delete,Merge,TruncateTable,CreateTable,DropTable}";
const RAW = { from: "NewRaw" };

export const bun: readonly LibraryEntry[] = [
  { connection: `${BUN}.{DB,Tx,Conn,IDB}`, layer: "store" },
  { tag: "bun", base: `${BUN}.BaseModel`, naming: "bun" },
  { call: `${BUN}.{DB,Tx,Conn,IDB}.Exec`, sql: 0 },
  { call: `${BUN}.*.{Query,QueryRow}`, sql: 0 },
  { call: `${BUN}.*.{Exec,Query,QueryRow}Context`, sql: 1 },
  {
    call: `${BUN}.*.{Exec,Scan,ScanAndCount,Count,Exists,Rows}`,
    sql: RAW,
    reads: TABLE,
    writesAfter: CHANGES,
    naming: "bun",
  },
  { call: `${BUN}.{*.NewSelect,SelectQuery.*}`, gives: `${BUN}.SelectQuery` },
  { call: `${BUN}.SelectQuery.{Table,TableExpr}`, reads: 0 },
  { call: `${BUN}.*.{Where,WhereOr,Having,Join,ColumnExpr}`, condition: 0 },
  { call: `${BUN}.*.Relation`, reads: [] },
  { call: `${BUN}.*.{Query,QueryRow}{,Context}`, gives: "database/sql.Rows" },
  { call: `${BUN}.*.{Begin,BeginTx}`, gives: `${BUN}.Tx`, storage: true },
  { call: `${BUN}.*.{RunInTx,Commit,Rollback,Ping,PingContext}`, storage: true },
];
