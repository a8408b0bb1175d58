// dbx, which PocketBase uses.
import { rest } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const DBX = "github.com/{pocketbase/dbx,go-ozzo/ozzo-dbx}";
const SELECT = "github.com/pocketbase/dbx.SelectQuery";
const MODEL = { from: "Model" };

export const dbx: readonly LibraryEntry[] = [
  { connection: `${DBX}.{DB,Tx,Builder}`, layer: "store" },
  { call: `${DBX}.*.Select`, gives: SELECT },
  { call: `${DBX}.SelectQuery.*`, gives: SELECT },
  { call: `${DBX}.{DB,Tx,Builder}.Model`, gives: "github.com/pocketbase/dbx.ModelQuery" },
  { call: `${DBX}.ModelQuery.{Exclude,WithContext}`, gives: "github.com/pocketbase/dbx.ModelQuery" },
  { call: `${DBX}.ModelQuery.{Insert,Update,Delete}`, writes: MODEL, naming: "dbx" },
  { call: `${DBX}.SelectQuery.{One,All}`, reads: [{ from: "From", take: rest(0) }, 0], naming: "dbx" },
  { call: `${DBX}.SelectQuery.Model`, reads: [{ from: "From", take: rest(0) }, 1], naming: "dbx" },
  { call: `${DBX}.*.{One,All,Row,Rows,Column,Execute}`, runs: true },
  { call: `${DBX}.*.NewQuery`, sql: 0 },
  { call: `${DBX}.*.From`, reads: rest(0) },
  { call: `${DBX}.*.{InnerJoin,LeftJoin,RightJoin}`, reads: 0 },
  { call: `${DBX}.*.Join`, reads: 1 },
  { call: `${DBX}.*.{Insert,Upsert,Update,Delete,{Create,Rename,Drop,Truncate}Table}`, writes: 0 },
  { call: `${DBX}.*.{{Add,Drop,Rename,Alter}Column,{Create,CreateUnique,Drop}Index}`, writes: 0 },
  { call: `${DBX}.NewExp`, condition: 0 },
  { call: `${DBX}.*.{Begin,BeginTx,Transactional,TransactionalContext,Commit,Rollback}`, storage: true },
];
