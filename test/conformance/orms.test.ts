// Has each real ORM name the tables of many structs, under each of its settings, and has ent generate a client and run
// queries. Our tables must be the same, with the ORM's source and without.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, test } from "vitest";
import { tablesInSql } from "../../src/analysis/trace/sql.ts";
import { openProgram } from "../../src/program/program.ts";
import { DEFAULT_TARGET } from "../../src/program/settings.ts";
import { routesView } from "../../src/views/routes/view.ts";
import { traceView } from "../../src/views/trace/view.ts";
import { runView } from "../fixture.ts";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "orms-")));
afterAll(() => rmSync(scratch, { recursive: true }));

function go(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync("go", args, { cwd, encoding: "utf8" });
  expect(status, stderr).toBe(0);
  return stdout;
}

function newModule() {
  const root = mkdtempSync(join(scratch, "module-"));
  cpSync(fileURLToPath(new URL("orms", import.meta.url)), root, { recursive: true });
  return root;
}

/** Returns what the program prints. */
function run(root, code) {
  mkdirSync(join(root, "app"));
  writeFileSync(join(root, "app/main.go"), code);
  return go(root, "run", "-trimpath", "./app");
}

function bothPrograms(root) {
  const settings = { root, build: DEFAULT_TARGET, exclude: [], layers: {} };
  return Promise.all(["read", "ignore"].map((dependencies) => openProgram({ ...settings, dependencies })));
}

const WORDS =
  `Person Woman Human Child Sex Move Mombie Equipment Information Rice Price Money Series Fish Sheep Police Quiz Ox
  Oxen Box Mouse Lice Matrix Vertex Index Match Address Dish Category Day Soliloquy Hive Cafe Wolf Staff Knife Analysis Data
  Medium Quota Tomato Hero Bus Campus Status Alias Octopus Virus Axis Testis News Schema Menu Log2 X ID IDs API URL UUID
  UID UI HTTPS UTF8 VIP RFID OAuth2 S3 TTL Äpfel A_b`.split(/\s+/);
const NAMES = [
  ...new Set(WORDS.flatMap((word) => [word, `User${word}`, `${word}Item`, `DB${word}`, `T_${word}`, `v2${word}`])),
];

const GORM = ["gorm.io/gorm", "gorm.io/gorm/schema", "gorm.io/gorm/utils/tests"];
const gorm = (fields, ...imports) => ({
  imports: [...GORM, ...imports],
  setUp: `db, _ := gorm.Open(tests.DummyDialector{}, &gorm.Config{NamingStrategy: schema.NamingStrategy{${fields}}})`,
  store: "db.Create",
  table: "s := gorm.Statement{DB: db}; s.Parse(model); return s.Table",
});
const jinzhu = (setting) => ({
  imports: ["github.com/jinzhu/gorm"],
  setUp: `db, _ := gorm.Open("mysql", ""); ${setting}`,
  store: "db.Create",
  table: "return db.NewScope(model).TableName()",
});
const xorm = (mapper) => ({
  imports: ["xorm.io/xorm", ...(mapper ? ["xorm.io/xorm/names"] : [])],
  setUp: `db, _ := xorm.NewEngine("mysql", "/none"); ${mapper && `db.SetTableMapper(${mapper})`}`,
  store: "db.Insert",
  table: "return db.TableName(model)",
});

test.each([
  gorm(""),
  gorm('TablePrefix: "t_", SingularTable: true'),
  gorm("NoLowerCase: true"),
  gorm('NameReplacer: strings.NewReplacer("VIP", "Vip", "User", "Member")', "strings"),
  jinzhu(""),
  jinzhu("db.SingularTable(true)"),
  xorm(""),
  xorm("names.GonicMapper{}"),
  xorm('names.NewPrefixMapper(names.SameMapper{}, "t_")'),
  xorm('names.NewCacheMapper(names.SuffixMapper{Mapper: names.LintGonicMapper, Suffix: "_t"})'),
  {
    imports: ["reflect", "github.com/uptrace/bun", "github.com/uptrace/bun/schema"],
    setUp: "var db *bun.DB",
    store: "db.NewInsert().Model",
    after: ".Exec(nil)",
    table: "return schema.NewNopQueryGen().Dialect().Tables().Get(reflect.TypeOf(model)).Name",
  },
  {
    imports: ["github.com/pocketbase/dbx"],
    setUp: "var db *dbx.DB",
    store: "db.Model",
    after: ".Insert()",
    table: "return dbx.GetTableName(model)",
  },
])("the tables of ORM and setting %#", { timeout: 600_000 }, async ({ imports, setUp, store, after = "", table }) => {
  const root = newModule();
  const printed = run(
    root,
    `package main
    import ( "fmt"; _ "example.com/orms/driver"; ${imports.map((path) => `"${path}"`).join("; ")} )
    ${NAMES.map((name) => `type ${name} struct{ ID int }`).join("\n")}
    func main() {
      ${setUp}
      table := func(model any) string { ${table} }
      ${NAMES.map((name) => `fmt.Println("main.${name}", table(&${name}{}))`).join("\n")}
      _ = func() { ${NAMES.map((name) => `${store}(&${name}{})${after}`).join("\n")} }
    }`,
  );
  const theirs = printed.split("\n").filter((line) => line.startsWith("main."));
  for (const program of await bothPrograms(root)) {
    const { tables } = runView(program, routesView, "./app", { tables: true }).data;
    expect(tables.map(({ name, table }) => `${name} ${table}`).sort()).toEqual(theirs.sort());
  }
});

const ENT_QUERIES = [
  "c.APICategory.Query().All(ctx)",
  "c.Pet.Get(ctx, 1)",
  "c.Person.Query().Select(person.FieldName).Strings(ctx)",
  "c.Person.Query().GroupBy(person.FieldName).Strings(ctx)",
  "c.Person.Query().QueryCategories().Count(ctx)",
  "c.Pet.Query().QueryOwner().QueryCategories().IDs(ctx)",
  "c.Person.Query().Where(person.Or(person.HasCategories(), person.HasPetsWith())).Exist(ctx)",
  'c.Person.Create().SetName("a").AddCategoryIDs(1).Save(ctx)',
  "c.Person.Create().AddPets(&ent.Pet{ID: 1}).Exec(ctx)",
  "c.Pet.Create().SetOwnerID(1).Save(ctx)",
  "c.Pet.CreateBulk(c.Pet.Create()).Save(ctx)",
  "c.Pet.DeleteOneID(1).Exec(ctx)",
  'tx, _ := c.Tx(ctx); tx.Person.Update().SetName("b").Exec(ctx); tx.Commit()',
];

test("a trace has the tables of the statements that ent runs", { timeout: 600_000 }, async () => {
  const root = newModule();
  go(root, "run", "-trimpath", "entgo.io/ent/cmd/ent", "generate", "./ent/schema");
  const printed = run(
    root,
    `package main
    import ( "context"; "fmt"; "net/http"; _ "example.com/orms/driver"; "example.com/orms/ent"; "example.com/orms/ent/person" )
    var c, _ = ent.Open("mysql", "")
    var ctx = context.Background()
    ${ENT_QUERIES.map((query, index) => `func h${index}(http.ResponseWriter, *http.Request) { ${query} }`).join("\n")}
    func main() { ${ENT_QUERIES.map((_, index) => `http.HandleFunc("/${index}", h${index}); h${index}(nil, nil); fmt.Println("--")`).join("\n")} }`,
  );
  const listed = (tables) => [...new Set(tables.map(({ name, access }) => `${access} ${name}`))].sort();
  const theirs = printed.split("--\n").slice(0, -1);
  for (const program of await bothPrograms(root)) {
    const traces = ENT_QUERIES.map((_, index) => runView(program, traceView, `/${index}`).data);
    expect(traces.map(({ tables }) => listed(tables))).toEqual(
      theirs.map((text) => listed(text.split("\n").flatMap(tablesInSql))),
    );
    expect(traces.flatMap(({ gaps }) => gaps)).toEqual([]);
  }
});
