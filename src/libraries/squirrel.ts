// squirrel. A table counts where the builder is given it, and again where the statement is finished.
import type { LibraryEntry } from "./entry.ts";

const SQUIRREL = "github.com/Masterminds/squirrel";

export const squirrel: readonly LibraryEntry[] = [
  { call: `${SQUIRREL}.*.From`, reads: 0, writesAfter: "Delete" },
  { call: `${SQUIRREL}.*.{Join,LeftJoin,RightJoin,InnerJoin,CrossJoin}`, reads: 0 },
  { call: `${SQUIRREL}.{,*.}{Insert,Replace,Update,Delete}`, writes: 0 },
  { call: `${SQUIRREL}.*.{Into,Table}`, writes: 0 },
  { call: `${SQUIRREL}.{*.Where,*.Having,*.Column,*.JoinClause,*.Prefix,*.Suffix,Expr}`, condition: 0 },
  { call: `${SQUIRREL}.*.{ToSql,MustSql,{Exec,Query,QueryRow,Scan}{,Context}}`, runs: true },
];
