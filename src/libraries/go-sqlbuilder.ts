// huandu/go-sqlbuilder. Its builders are changed in place, so a table counts where the builder is given it.
import { rest } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const BUILDER = "github.com/huandu/go-sqlbuilder";
const COMPARISONS =
  "{,Not}{Equal,In,Like,ILike,Between},{Greater,Less}{,Equal}Than,E,EQ,NE,NEQ,G,GT,GE,GTE,L,LT,LE,LTE,Is{,Not}Null";

export const goSqlbuilder: readonly LibraryEntry[] = [
  { call: `${BUILDER}.*.From`, reads: rest(0) },
  { call: `${BUILDER}.*.{Join,SelectFrom}`, reads: 0 },
  { call: `${BUILDER}.*.JoinWithOption`, reads: 1 },
  { call: `${BUILDER}.{,*.}{InsertInto,InsertIgnoreInto,ReplaceInto,Update,DeleteFrom,CreateTable}`, writes: 0 },
  { call: `${BUILDER}.*.{Where,Having,Select,SelectMore}`, condition: rest(0) },
  // These give a condition's text. Their other arguments become parameters, or are builders that name their own tables.
  { call: `${BUILDER}.*.{${COMPARISONS},As}`, rewrites: 0 },
  { call: `${BUILDER}.*.{And,Or,Not}`, rewrites: rest(0) },
  { call: `${BUILDER}.*.{Exists,NotExists,BuilderAs,Var}`, rewrites: "1" },
  { call: `${BUILDER}.*.SQL`, condition: 0 },
  { call: `${BUILDER}.{Build,Buildf,BuildNamed}`, sql: 0 },
  { call: `${BUILDER}.*.{Build,BuildWithFlavor}`, runs: true },
];
