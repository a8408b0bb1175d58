// ent. Its builders are generated into the project, so `Query` here stands for `UserQuery`, `PetQuery` and so on.
import type { LibraryEntry } from "./entry.ts";

const ENT = "entgo.io/ent";
const FETCH = "{All,First,Only,FirstID,OnlyID,IDs,Count,Exist,Scan,{String,Int,Float64,Bool}{,s}}{,X}";
const CHANGE = "{Create,CreateBulk,Update,UpdateOne,Delete,DeleteOne,UpsertOne,UpsertBulk}";

export const ent: readonly LibraryEntry[] = [
  { connection: `${ENT}.{Client,Tx}`, layer: "store" },
  { call: `${ENT}.{Query,Select,GroupBy}.${FETCH}`, reads: [], reader: "ent" },
  { call: `${ENT}.Client.Get{,X}`, reads: [], reader: "ent" },
  { call: `${ENT}.${CHANGE}.{Save,Exec,ID}{,X}`, writes: [], reader: "ent" },
  { call: `${ENT}.Client.{Tx,BeginTx}`, storage: true },
  { call: `${ENT}.Tx.{Commit,Rollback}`, storage: true },
  { call: `${ENT}.{Client,Tx}.{Exec,Query}Context`, sql: 1 },
];
