// A small service with a guide, and a reader of it for the browser tests: real clicks and keys, and waits on conditions.
import { expect, onTestFinished } from "vitest";
import { diagramsDrawn, LAPTOP } from "./browsers.ts";

const each = (count, line, between = "\n  ") => Array.from({ length: count }, (_, n) => line(n)).join(between);

/** Its diagrams are too wide for a phone, and its trace is split into parts. */
export const GUIDE = `
  -- shop/shop.go --
  import ("database/sql"; "net/http")

  func Serve() {
  	http.HandleFunc("POST /orders/{customer}/with/a/rather/long/path", handleOrderOfCustomer)
  	http.HandleFunc("GET /health", func(http.ResponseWriter, *http.Request) {})
  }

  func handleOrderOfCustomer(w http.ResponseWriter, r *http.Request) {
  	${each(10, (n) => `store${n}.Put${n}()`, "; ")}
  }

  ${each(10, (n) => `type WarehouseStore${n} struct{ db *sql.DB }\n  var store${n} WarehouseStore${n}`)}
  ${each(10, (n) => `func (s WarehouseStore${n}) Put${n}() { s.db.Exec("DELETE FROM shelf${n}") }`)}

  func Pump(ready, urgent bool) {
  	jobs := make(chan int)
  	go func() { <-jobs }()
  	if ready || urgent {
  		jobs <- 1
  	}
  }

  func Count() int {
  	total := 0
  	${each(90, (n) => `total += ${1000 + n}`, "\n  \t")}
  	return total
  }
  -- notes/orders.yml --
  title: Taking orders
  order: 1
  sections:
    - text: |
        > [!NOTE]
        > Orders go to [[Serve]] first.[^a]

        [^a]: Always.

        \`\`\`mermaid
        pie
          "paid": 3
          "open": 1
        \`\`\`
    - routes: true
    - trace: handleOrderOfCustomer
    - calls: handleOrderOfCustomer
    - paths: WarehouseStore9.Put9
    - channels: Pump
    - type: WarehouseStore0
  -- notes/orders/trace.yml --
  title: One order
  sections:
    - trace: handleOrderOfCustomer
  -- notes/orders/count.yml --
  title: Counting
  sections:
    - slice: Count
    - heading: Small print
      text: |
        ${each(40, (n) => `Paragraph ${n} of the small print.`, "\n\n        ")}

        <details><summary>Animals</summary>

        A giraffe is counted by [[Serve]].

        </details>
`;

/** A tab with storage of its own. Any error in it fails the test. */
export async function openTab(browser, address, size = LAPTOP) {
  const context = await browser.createBrowserContext();
  const page = await context.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.setDefaultTimeout(90_000);
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  await page.setViewport(size);
  await page.goto(address);
  await diagramsDrawn(page);
  return page;
}

export const eventually = (question) => expect.poll(question, { timeout: 45_000 });

/** The first element of a selector that holds the text. */
export function withText(page, selector, text) {
  const find = (all, wanted) => [...document.querySelectorAll(all)].find((one) => one.textContent.includes(wanted));
  return page.waitForFunction(find, { polling: 50 }, selector, text);
}

/** Clicks with the mouse where the element is, so a click on a covered element goes to what covers it. */
export async function click(page, selector, text = "") {
  const { x, y } = await (await withText(page, selector, text)).evaluate((target) => {
    target.scrollIntoView({ block: "nearest", inline: "nearest" });
    const { left, top, width, height } = target.getBoundingClientRect();
    return { x: left + width / 2, y: top + height / 2 };
  });
  await page.mouse.click(x, y);
}

/** Whether the middle of the element is in the window, with nothing over it. */
export function isInSight(handle) {
  return handle.evaluate((target) => {
    const { left, top, width, height } = target.getBoundingClientRect();
    return target.contains(document.elementFromPoint(left + width / 2, top + height / 2));
  });
}

/** Does what leads to another page, and waits for that page's diagrams. */
export async function leave(page, action) {
  const from = await page.evaluate(() => location.pathname);
  await action();
  await eventually(() => page.evaluate(() => location.pathname).catch(() => from)).not.toBe(from);
  await diagramsDrawn(page);
}
