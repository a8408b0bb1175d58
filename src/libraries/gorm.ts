// gorm, and its first version at github.com/jinzhu/gorm. The reader follows its chains and associations.
import { rest } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const GORM = "gorm.io/gorm";
const SAVE = ["BeforeSave", "BeforeCreate", "BeforeUpdate", "AfterCreate", "AfterUpdate", "AfterSave"];
const CREATE = SAVE.filter((hook) => !hook.endsWith("Update"));
const UPDATE = SAVE.filter((hook) => !hook.endsWith("Create"));

function version(path: string, naming: "gorm" | "jinzhu-gorm"): LibraryEntry[] {
  const query = { naming, reader: "gorm" } as const;
  return [
    { connection: `${path}.DB`, layer: "store" },
    { tag: "gorm", base: `${path}.Model`, naming },
    { call: `${path}.*.{Find,First,Last,Take,FindInBatches,FirstOrInit}`, reads: 0, hooks: ["AfterFind"], ...query },
    { call: `${path}.*.{Count,Pluck,Row,Rows,Scan}`, reads: [], ...query },
    { call: `${path}.*.FirstOrCreate`, reads: 0, writes: 0, hooks: CREATE, ...query },
    { call: `${path}.*.{Create,CreateInBatches}`, writes: 0, hooks: CREATE, ...query },
    { call: `${path}.*.Save`, writes: 0, hooks: SAVE, ...query },
    { call: `${path}.*.{Update,Updates}`, writes: 0, hooks: UPDATE, ...query },
    { call: `${path}.*.Delete`, writes: 0, hooks: ["BeforeDelete", "AfterDelete"], ...query },
    { call: `${path}.*.{UpdateColumn,UpdateColumns,Append,Replace,Clear}`, writes: 0, ...query },
    { call: `${path}.*.{Where,Or,Not,Having,Select,Joins,InnerJoins}`, condition: 0, ...query },
    { call: `${path}.*.{Raw,Exec}`, sql: [0, 1] },
    { call: `${path}.*.{Row,Rows}`, gives: "database/sql.Rows" },
    { call: `${path}.*.AutoMigrate`, writes: rest(0), naming },
    { call: `${path}.*.{Begin,Commit,Rollback,Transaction}`, storage: true },
  ];
}

export const gorm: readonly LibraryEntry[] = [
  ...version(GORM, "gorm"),
  ...version("github.com/jinzhu/gorm", "jinzhu-gorm"),
];
