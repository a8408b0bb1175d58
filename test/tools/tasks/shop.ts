import { projectOf } from "../../project.ts";

export const SHOP = `
  -- shop.go --
  package main

  import "p/tax"

  type Cart struct{ items []int }

  // NewCart returns an empty cart.
  func NewCart() *Cart {
    return &Cart{}
  }

  func (c *Cart) Add(price int) {
    println("adding")
    if price < 0 {
      return
    }
    c.items = append(c.items, tax.Gross(price))
  }

  // main fills a cart.
  func main() {
    // Start empty.
    cart := NewCart()
    amount := 5 // in cents

    cart.Add(amount)
    audit()
  }

  func audit() {
    println("audit")
    report()
  }

  func report() {
    println(limit)
    audit()
  }
  -- tax/tax.go --
  func Gross(net int) int {
    rate := 2
    return net * rate
  }
`;

export const MAIN = { source: "./shop.go", func_name: "main" };

/** A project with a task file. `run` gives the command's result, and the tasks as it left them. */
export function tasksIn(fixture, funcs) {
  const project = projectOf(fixture);
  const write = (all) => project.write("tasks.json", JSON.stringify({ method: "GetRelevantFuncs", funcs: all }));
  write(funcs);
  const run = (args = [], options = {}) => ({
    ...project.run(["run", "tasks.json", ...args], options),
    funcs: JSON.parse(project.read("tasks.json")).funcs,
  });
  return { project, write, run };
}

/** The lines of each function's body in the output, by key. */
export function bodiesOf(stdout) {
  const found = [...stdout.matchAll(/^\/\/"key": "(.*)",\n\/\/file:.*\n(?:\/\/.*\n)*func.*\n((?: .*\n|\n)*?)\}\n\n/gm)];
  return Object.fromEntries(
    found.map(([, key, body]) => [
      key,
      body
        .trim()
        .split(/\s*\n\s*/)
        .join(" "),
    ]),
  );
}
