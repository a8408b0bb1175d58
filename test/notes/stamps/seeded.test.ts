// Each change to a kept statement, a deciding guard, a used constant or an enum breaks a stamp. No comment, reformatting,
// renamed local or move does, in any view.
import { join } from "node:path";
import { expect, test } from "vitest";
import { VIEWS } from "../../../src/views/registry.ts";
import { filesOf, programOf } from "../../fixture.ts";
import { REPOSITORY, treeOf } from "../../project.ts";
import { fingerprintsIn, fingerprintsOf, textOf } from "./check.ts";
import { harmlessEdit, meaningfulEdits, picker } from "./edits.ts";

const QUEUE = filesOf(`
  type State int
  const (
    Queued State = iota // enum
    Running // enum
    Done // enum
  )
  const maxTries = 3 // used
  const base = 10 // used
  const limit = base * 2 // used
  const logLevel = 4

  func Dispatch(q *Queue, jobs []Job, first, last int) (int, error) {
    sent := 0
    q.log("start", logLevel, len(jobs)+1)
    if q.closed && q.size > limit { // decides
      q.log("closed", 1)
      return 0, q.reason(first, last) // decides
    }
    conn, err := q.open("tcp", 2)
    if err != nil {
      return 1, q.wrap(err, "open")
    }
  jobs:
    for i, job := range jobs { // kept
      switch {
      case job.Skip || i < first: // decides
        q.skipped += 1
        continue jobs // decides
      case job.Weight > 100: // decides
        panic(q.explain(job, "too heavy")) // decides
      case job.Weight == 0:
        q.empty++
      }
      for n := maxTries; n > 0; n-- { // kept
        if !conn.send(job, n+last) { // kept
          q.log("failed", n-1)
          continue // kept
        }
        sent++
        if job.Once == 1 { // decides
          break // decides
        }
      }
      if job.Quiet {
        q.log("quiet", 2)
        continue
      }
      q.log("sent", 3)
    }
    if sent == 0 {
      return 0, q.wrap(nil, "idle")
    }
    return sent + 1, nil
  }
`);

const SLICE = "- { slice: Dispatch, focus: [send] }";

test("an edit of a function breaks its slice's stamp exactly where a line is kept or decides", async () => {
  const [declaration] = (await programOf(QUEUE)).declarationsNamed("Dispatch");
  const [{ stamp }] = await fingerprintsOf(QUEUE, SLICE);
  const lineAt = (offset) => declaration.text.slice(offset).split("\n", 1)[0];
  for (const counts of [true, false]) {
    // An edit of these makes a line count, or stop counting: the focus, the error check, the source of `conn`, a jump.
    const isFixed = (offset) => /^(?:send\(|!= nil|open\(|continue\n)/.test(declaration.text.slice(offset));
    const edits = meaningfulEdits(declaration, (at) => !isFixed(at) && /kept|decides/.test(lineAt(at)) === counts);
    expect(edits.length).toBeGreaterThan(30);
    for (const text of edits) {
      const [after] = await fingerprintsOf({ ...QUEUE, "p.go": QUEUE["p.go"].replace(declaration.text, text) }, SLICE);
      expect(after.stamp !== stamp, text).toBe(counts);
    }
  }
});

test("any other value of a used constant, and any change of an enum, breaks a stamp", async () => {
  const sections = `${SLICE}\n- type: State\n- value: Running\n- text: A [[State]].`;
  const before = await fingerprintsOf(QUEUE, sections);
  const broken = async (edit) => {
    const after = await fingerprintsOf({ ...QUEUE, "p.go": edit(QUEUE["p.go"]) }, sections);
    return after.map(({ stamp }, index) => stamp !== before[index].stamp);
  };
  const pick = picker(17);
  for (let round = 0; round < 10; round++) {
    const name = pick(["maxTries", "base", "limit", "logLevel"]);
    const value = pick(["5", "1 << 8", "-3", "2.5"]);
    const edited = await broken((text) => text.replace(new RegExp(`(?<=const ${name} = ).*`), value));
    expect(edited).toEqual([name !== "logLevel", false, false, false]);
  }
  for (const [from, to] of [
    ["Done // enum", "Done\nFailed"],
    ["Done // enum", ""],
    ["Done // enum", "Ended"],
    ["= iota", "= iota + 1"],
    ["Running // enum\n  Done", "Done\nRunning"],
  ])
    expect(await broken((text) => text.replace(from, to))).toEqual([false, true, true, true]);
});

/** `§` stands for what is added to the name of each local. */
const SHOP = `sections:
  - { slice: orders.Service.Place, focus: [total§], follow: [sources, uses], depth: 2 }
  - { slice: warehouse.Worker.Run, focus: [outcomes§], whole: [ctx§.Done], hide: [w§.log], trim: true }
  - { slice: warehouse.retry, query: (communication_case) @keep }
  - { slice: api.requireToken$1 }
  - { calls: orders.Service.Place, max-nodes: 8 }
  - { calls: main.main, depth: 6, external: true }
  - { callers: store.SQL.SetStatus, max-nodes: 5 }
  - { type: orders.Service }
  - { type: orders.Store }
  - { value: warehouse.maxAttempts }
  - { origin: orders.Service.Place, of: total§ }
  - { packages: ./... }
  - { routes: ./..., env: true, tables: true }
  - { entries: ./... }
  - { trace: POST /orders, slices: true }
  - { paths: store.insertLine, slices: true }
  - { paths: payments.Client.post }
  - { channels: warehouse.Worker.Run }
  - { fuzz: ./..., max-targets: 3 }
  - text: "[[pricing.Total]] [[orders.Order.ID]] [[orders.ErrOverLimit]] [[orders.Store.Insert]] [[pricing]]"
`;

test.each([1, 2, 3, 4])("no comment, format, renamed local or move changes a stamp (seed %i)", async (seed) => {
  expect([...VIEWS.keys()].filter((name) => !SHOP.includes(`${name}: `))).toEqual(["file"]);
  const shop = treeOf(join(REPOSITORY, "examples/shop"));
  const suffix = ["", "2", "WithAMuchLongerNameThanBefore", "_é"][seed - 1];
  for (const [tree, note] of [
    [shop, SHOP],
    [QUEUE, `sections:\n${SLICE}\n- text: "[[Dispatch]]"`],
  ]) {
    const program = await programOf(tree);
    const edited = await programOf(harmlessEdit(program, tree, picker(seed), suffix));
    const before = await fingerprintsIn(program, note.replaceAll("§", ""));
    expect((await fingerprintsIn(edited, note.replaceAll("§", suffix))).map(textOf)).toEqual(before.map(textOf));
  }
});
