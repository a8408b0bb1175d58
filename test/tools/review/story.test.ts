// One note through a rename, a move and a renamed variable: `--fix` mends it each time, and `diff` shows what changed.
import { expect, test } from "vitest";
import { dedent } from "../../fixture.ts";
import { repositoryOf } from "./repository.ts";

const NOTE = dedent(`
  # Kept by the checkout team.
  title: Checkout
  sections:
    - text: It starts in [[orders.Service.Place|the service]].

    - slice: "orders.Service.Place"   # the heart of it
      focus: [ total, Lines ]
    - calls: main.main
`);

const PROJECT = `
  -- main.go --
  package main
  import "p/orders"
  func main() { new(orders.Service).Place(orders.Order{}) }
  -- orders/order.go --
  import "p/pricing"
  type Order struct{ Lines []pricing.Line }
  -- orders/service.go --
  import "p/pricing"
  type Service struct{ limit int }
  func (s *Service) Place(order Order) bool {
    println("placing")
    total := pricing.Total(order.Lines)
    if total > s.limit {
      return false
    }
    return total > 0
  }
  -- pricing/pricing.go --
  type Line int
  func Total(lines []Line) int { return len(lines) }
`;

test.each([
  ["not yet committed", 0],
  ["some commits back", 3],
])("changes that are %s", { timeout: 120_000 }, (_, commits) => {
  const project = repositoryOf(PROJECT);
  project.write("notes/checkout.yml", NOTE);
  const step = (change, note) => {
    project.commit();
    const base = project.git("rev-parse", "HEAD").trim();
    change();
    for (let i = 0; i < commits; i++) project.commit();
    expect(project.run(["docs"])).toMatchObject({ status: 1, stderr: expect.stringContaining("docs --fix") });
    expect(project.run(["docs", "--fix"])).toMatchObject({ status: 0 });
    expect(project.read("notes/checkout.yml")).toBe(note);
    const { notes } = JSON.parse(project.run(["diff", base, "--format", "json"]).stdout);
    return notes[0].sections.flatMap(({ changes }) =>
      changes.flatMap(
        ({ from, to, lines, added }) => lines?.filter((line) => /^[+-]/.test(line)) ?? added ?? `${from} > ${to}`,
      ),
    );
  };

  const renamed = NOTE.replaceAll("Place", "Submit");
  const rename = () => {
    for (const file of ["main.go", "orders/service.go"]) project.edit(file, "Place", "Submit");
  };
  expect(step(rename, renamed)).toEqual([
    "orders.Service.Place > orders.Service.Submit",
    "-func (s *Service) Place(order Order) bool {",
    "+func (s *Service) Submit(order Order) bool {",
    "orders.Service.Place > orders.Service.Submit",
  ]);

  const moved = renamed.replaceAll("orders.", "checkout.");
  const move = () => {
    const code = project.read("orders/service.go").replace("package orders", 'package checkout\n\nimport "p/orders"');
    project.write("checkout/flow.go", code.replace("order Order", "order orders.Order"));
    project.remove("orders/service.go");
    project.edit("main.go", "orders.Service", "checkout.Service");
    project.edit("main.go", "import", 'import "p/checkout"\nimport');
  };
  expect(step(move, moved)).toEqual([
    "orders.Service.Submit > checkout.Service.Submit",
    "-func (s *Service) Submit(order Order) bool {",
    "+func (s *Service) Submit(order orders.Order) bool {",
    "orders.Service.Submit > checkout.Service.Submit",
  ]);

  expect(step(() => project.edit("checkout/flow.go", /total/g, "amount"), moved.replace("total", "amount"))).toEqual([
    "-  total := pricing.Total(order.Lines)",
    "-  if total > s.limit {",
    "+  amount := pricing.Total(order.Lines)",
    "+  if amount > s.limit {",
    "-  return total > 0",
    "+  return amount > 0",
  ]);
});
