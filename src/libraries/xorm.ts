// xorm and its builder. A query is on the table that `Table` names, or else on that of its struct.
import { rest } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const XORM = "{xorm.io,github.com/go-xorm}/xorm";
const BUILDER = "{xorm.io,github.com/go-xorm}/builder";
const TABLE = { from: "Table" };
const READ = { sql: { from: "{SQL,Sql}" }, naming: "xorm" } as const;
const write = (event: string) => ({ naming: "xorm", hooks: [`Before${event}`, `After${event}`] }) as const;

export const xorm: readonly LibraryEntry[] = [
  { connection: `${XORM}.{Engine,EngineGroup,EngineInterface,Session,Interface}`, layer: "store" },
  { tag: "xorm", naming: "xorm" },
  { call: `${XORM}.*.{Get,GetOrError,Find,FindAndCount,Iterate}`, reads: [TABLE, 0], hooks: ["AfterLoad"], ...READ },
  { call: `${XORM}.*.{Count,Exist,Rows,Sum,SumInt,Sums,SumsInt,IsTableEmpty}`, reads: [TABLE, 0], ...READ },
  { call: `${XORM}.*.{Query,QueryString,QuerySliceString,QueryInterface}`, ...READ, sql: [0, READ.sql], reads: TABLE },
  { call: `${XORM}.*.Exec`, sql: [0, READ.sql] },
  { call: `${XORM}.*.{Insert,InsertOne,InsertMulti}`, writes: [TABLE, rest(0)], ...write("Insert") },
  { call: `${XORM}.*.Update`, writes: [TABLE, 0], ...write("Update") },
  { call: `${XORM}.*.{Delete,Truncate}`, writes: [TABLE, 0], ...write("Delete") },
  {
    call: `${XORM}.*.{Sync,Sync2,CreateTable,CreateTables,DropTable,DropTables}`,
    writes: [TABLE, rest(0)],
    naming: "xorm",
  },
  { call: `${XORM}.*.TableName`, rewrites: 0, naming: "xorm" },
  { call: `${XORM}.*.Join`, reads: 1, naming: "xorm", gives: "xorm.io/xorm.Session" },
  { call: `${XORM}.*.{Where,And,Or,Having,Select}`, condition: 0 },
  { call: `${XORM}.*.{Begin,Commit,Rollback,Transaction,Ping,PingContext}`, storage: true },
  { call: `${BUILDER}.*.From`, reads: 0, writesAfter: "{Update,Delete}" },
  { call: `${BUILDER}.*.Into`, writes: 0 },
  { call: `${BUILDER}.*.{InnerJoin,LeftJoin,RightJoin,CrossJoin,FullJoin}`, reads: 0 },
  { call: `${BUILDER}.*.Join`, reads: 1 },
  { call: `${BUILDER}.{Expr,*.Where,*.And,*.Or}`, condition: 0 },
  { call: `${BUILDER}.*.{ToSQL,ToBoundSQL}`, runs: true },
];
