// huandu/go-sqlbuilder. Its builders are changed in place, so a table counts where the builder is given it.
import { rest } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const BUILDER = "github.com/huandu/go-sqlbuilder";

export const goSqlbuilder: readonly LibraryEntry[] = [
  { call: `${BUILDER}.*.From`, reads: rest(0) },
  { call: `${BUILDER}.*.{Join,SelectFrom}`, reads: 0 },
  { call: `${BUILDER}.*.JoinWithOption`, reads: 1 },
  { call: `${BUILDER}.{,*.}{InsertInto,InsertIgnoreInto,ReplaceInto,Update,DeleteFrom,CreateTable}`, writes: 0 },
  { call: `${BUILDER}.*.{Where,Having,Select,SelectMore}`, condition: rest(0) },
  { call: `${BUILDER}.*.SQL`, condition: 0 },
  { call: `${BUILDER}.{Build,Buildf,BuildNamed}`, sql: 0 },
  { call: `${BUILDER}.*.{Build,BuildWithFlavor}`, runs: true },
];
