import { expect, test } from "vitest";
import { checkKept, slice } from "./check.ts";

const TYPES = `
  type Store struct{ name string; onDone func() }
  func (*Store) Begin() {}
  func (*Store) Audit() {}
  type Service struct{ store *Store; stores []Store }
`;

test.each([
  ["s.store.Audit", "s.store.Audit()"],
  ["s.store.Audit", "later(s.store.Audit)"],
  ["s.stores.Audit", "s.stores[0].Audit()"],
])("a focus on the method %s keeps %s, and no other use of its receiver", (focus, statement) =>
  checkKept(
    `${TYPES}
    func f(s *Service) {
      s.store.Begin()
      ${statement} // +
      save(s, s.stores)
    }`,
    { focus: [focus] },
  ),
);

test.each(["s.store.Audit", "s.store.Gone", "s.stores.Audit"])(
  "%s is an error where nothing names it",
  async (focus) => {
    const { problems } = await slice(`${TYPES} func f(s *Service) { s.store.Begin() }`, { focus: [focus] });
    expect(problems).toMatchObject([{ at: ["focus", 0], message: `nothing in p.f matches "${focus}"` }]);
  },
);

test("a method that is gone is not taken for a misspelling of its neighbour", async () => {
  const { problems } = await slice(`${TYPES} func f(s *Service) { s.store.Begin() }`, { focus: ["s.store.Audit"] });
  expect(problems[0].hint).toBe("It uses s.store.Begin.");
});

test.each(["s.store.name", "s.store.onDone"])("the field %s still matches its holders", (focus) =>
  checkKept(
    `${TYPES}
    func f(s *Service) {
      s.store.Begin() // +
      other()
      save(s) // +
    }`,
    { focus: [focus] },
  ),
);

test("without its type's source, a name that is called is a method, and one that is not spelled gets a warning", async () => {
  const fixture = `
    import "database/sql"
    func f(db *sql.DB) {
      db.Ping()
      db.Close() // +
    }`;
  await checkKept(fixture, { focus: ["db.Close"] });
  expect((await slice(fixture, { focus: ["db.Exec"] })).warnings).toEqual(['nothing in p.f spells "db.Exec"']);
});

test.each([
  ['scheduler "p/cron"', "scheduler.Run()"],
  ['. "p/cron"', "Run()"],
])("a package's own name holds under the import %s", (spec, call) =>
  checkKept(
    `
    import ${spec}
    func f(cron int) {
      use(cron)
      ${call} // +
    }
    -- cron/c.go --
    package cron
    func Run() {}`,
    { focus: ["cron.Run"] },
  ),
);

test("another package's function of the same name is no match", async () => {
  const fixture = `
    import timer "p/timers"
    func f() { timer.Run() }
    -- timers/t.go --
    package timers
    func Run() {}`;
  expect((await slice(fixture, { focus: ["cron.Run"] })).problems).toHaveLength(1);
});
