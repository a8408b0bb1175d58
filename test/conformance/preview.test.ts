// The preview, the static site and the single page, in real Chromium.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { findBrowser } from "../../src/publish/mermaid-cli.ts";
import { serve } from "../preview/serve.ts";
import { projectOf, REPOSITORY, treeOf } from "../project.ts";
import { requireTool } from "./tools.ts";

const { chromium } = requireTool("playwright-core");

const FIXTURE = `
  -- orders/orders.go --
  import "net/http"

  // Place takes <script>window.ran = 1</script> <img src=x onerror="window.ran = 1"> orders.
  func Place() int {
  	limit := 100
  ${"\tlimit++\n  ".repeat(80)}	return priceOrder(limit)
  }

  func Quote() int { return priceOrder(1) }

  func priceOrder(n int) int { return round(n) }

  func round(n int) int { return n }

  func Tip() int { return round(1) }

  type Store interface{ Keep() }

  type Disk struct{}

  func (Disk) Keep() {}

  func handle(w http.ResponseWriter, r *http.Request) { Disk{}.Keep() }

  func Serve() { http.HandleFunc("POST /orders", handle) }
  -- notes/place.yml --
  title: Placing
  order: 1
  sections:
    - calls: Place
    - slice: Place
  -- notes/stores.yml --
  title: Keeping
  sections:
    - type: Store
      comment: A giraffe would fit too.
`;

let browser = null;
beforeAll(async () => {
  const args = ["--disable-background-networking", "--disable-component-update"];
  browser = await chromium.launch({ executablePath: findBrowser(), args });
});
afterAll(() => browser?.close());

/** Fails the test on any error in the page, and on any request that leaves the page's own site. */
async function open(address, options = {}) {
  const page = await browser.newPage(options);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(new URL(".", address).href) || faults.push(request.url()));
  onTestFinished(async () => {
    const seen = [...faults, ...((await page.evaluate(() => window.ran)) ? ["a doc comment ran"] : [])];
    await page.close();
    expect(seen).toEqual([]);
  });
  await page.goto(address);
  return page;
}

function staticPage(name, options) {
  const project = projectOf(FIXTURE);
  expect(project.run(["docs", "--html", "site"]).status).toBe(0);
  return open(pathToFileURL(project.path(`site/${name}.html`)).href, options);
}

function singlePage(...args) {
  const project = projectOf(FIXTURE);
  expect(project.run([...args, "--out", "x.html"]).status).toBe(0);
  return open(pathToFileURL(project.path("x.html")).href);
}

const node = (page, label) => page.locator(".canvas a", { hasText: label }).first();
const zoomOf = (page) =>
  page.locator(".viewport").evaluate((box) => [box.querySelector("svg").getScreenCTM().a.toFixed(2), box.scrollTop]);
const labels = async (page, selector) => (await page.locator(selector).allTextContents()).sort();

test("an edit to a Go file shows in the open preview, which keeps its scroll position and zoom", async () => {
  const project = projectOf(FIXTURE);
  const page = await open(`${(await serve(project)).address}place.html`);
  await page.getByTitle("Zoom in").click();
  const zoomed = await zoomOf(page);
  await page.evaluate(() => scrollTo(0, 700));
  project.edit("orders/orders.go", "limit := 100", "limit := 4242");
  await page.locator(".hljs-number", { hasText: "4242" }).waitFor();
  expect([await page.evaluate(() => scrollY), await zoomOf(page)]).toEqual([700, zoomed]);

  project.edit("orders/orders.go", /round/g, "trunc");
  await node(page, "orders.trunc").waitFor();
  expect([await page.evaluate(() => scrollY), await zoomOf(page)]).toEqual([700, zoomed]);

  project.edit("notes/place.yml", "slice: Place", "slice: Plaice");
  await page.getByRole("alert").getByText('no function is named "Plaice"').waitFor();
  project.edit("notes/place.yml", "slice: Plaice", "text: A zebra.");
  await page.getByRole("alert").waitFor({ state: "detached" });
  await page.getByLabel("Search the notes").fill("zebra");
  await page.locator("#search-results a", { hasText: "A zebra." }).waitFor();
});

test("without a server, a diagram pans, zooms, finds a node and leads to its code", async () => {
  const page = await staticPage("place");
  const target = node(page, "orders.round");
  for (let times = 0; times < 3; times++) await page.getByTitle("Zoom in").click();
  const start = await target.boundingBox();
  const frame = await page.locator(".viewport").boundingBox();
  await page.mouse.move(frame.x + 60, frame.y + 8);
  await page.mouse.down();
  await page.mouse.move(frame.x + 20, frame.y + 8, { steps: 3 });
  await page.mouse.up();
  expect((await target.boundingBox()).x).toBeCloseTo(start.x - 40, 0);
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -300);
  await page.keyboard.up("Control");
  await expect.poll(async () => (await target.boundingBox()).width).toBeGreaterThan(start.width * 1.1);
  await page.getByLabel("Find a node").fill("ROUND");
  expect(await labels(page, "g.node:not(.dimmed)")).toEqual(["orders.round"]);
  await target.click();
  await page.waitForURL(/source\/orders\/orders\.go\.html#L\d+$/);
  const line = Number(await page.locator(":target").textContent());
  expect((await page.locator(".listing code.language-go").textContent()).split("\n")[line - 1]).toMatch(/^func round/);
});

test("the pages of Go that springs every trap draw all their diagrams, and hold the code unchanged", async () => {
  const project = projectOf({});
  cpSync(join(REPOSITORY, "test/conformance/traps"), project.root, { recursive: true });
  expect(project.run(["docs", "--html", "site"]).status).toBe(0);
  const page = await open(pathToFileURL(project.path("site/index.html")).href);
  let drawn = 0;
  for (const [path, text] of Object.entries(treeOf(project.path("site")))) {
    if (!path.endsWith(".html")) continue;
    await page.goto(pathToFileURL(project.path(`site/${path}`)).href);
    const count = text.match(/<figure /g)?.length ?? 0;
    await expect.poll(() => page.locator(".canvas > svg").count(), { timeout: 60_000, message: path }).toBe(count);
    drawn += count;
  }
  expect(drawn).toBeGreaterThan(2);
  await page.goto(pathToFileURL(project.path("site/source/web/web.go.html")).href);
  // The "Explained in" rows stand among the lines, and a reader who copies the code does not get them.
  const copied = await page.locator(".listing code.language-go").evaluate((code) => {
    const unselectable = [...code.querySelectorAll("*")].filter((each) => getComputedStyle(each).userSelect === "none");
    for (const each of unselectable) each.remove();
    return code.textContent;
  });
  expect(`${copied}\n`).toBe(project.read("web/web.go"));
});

test("search finds a word of a comment and a part of a name, and Enter goes there", async () => {
  const page = await staticPage("index");
  await page.keyboard.press("/");
  await page.keyboard.type("price");
  await page.locator("#search-results mark", { hasText: "priceOrder" }).first().waitFor();
  await page.getByLabel("Search the notes").fill("girafe");
  await page.locator("#search-results mark", { hasText: "giraffe" }).waitFor();
  await page.keyboard.press("Enter");
  await page.waitForURL(/stores\.html#the-type-ordersstore$/);
  await node(page, "orders.Disk").click();
  await page.waitForURL(/orders\.go\.html#L\d+$/);
});

test("the theme follows the system until it is chosen, and diagrams follow the theme", async () => {
  const page = await staticPage("place", { colorScheme: "dark" });
  const fill = () =>
    page
      .locator("g.node rect")
      .first()
      .evaluate((box) => getComputedStyle(box).fill);
  const dark = await fill();
  await page.getByTitle("Light or dark").click();
  await expect.poll(fill, { timeout: 20_000 }).toBe("rgb(255, 255, 255)");
  expect(dark).not.toBe("rgb(255, 255, 255)");
  await page.reload();
  expect(await fill()).toBe("rgb(255, 255, 255)");
});

test("on a phone nothing is wider than the screen, and the notes are behind a button", async () => {
  const page = await staticPage("place", { viewport: { width: 360, height: 700 } });
  await node(page, "orders.round").waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.getByLabel("List of notes").click();
  await page.locator(".notes").getByText("Keeping").click();
  await page.waitForURL(/stores\.html$/);
});

test("in a single page, a click lights the paths through a node, and a match shows its details and code", async () => {
  const page = await singlePage("paths", "round");
  await node(page, "orders.Quote").click();
  const lit = await labels(page, "g.node.lit");
  expect(lit.map((label) => /orders\.(?:Quote|priceOrder|round)/.exec(label)?.[0])).toEqual(
    expect.arrayContaining(["orders.Quote", "orders.priceOrder", "orders.round"]),
  );
  expect(await labels(page, "g.node.dimmed")).toEqual(["orders.Place", "orders.Tip"]);
  expect(await page.locator("path.lit").count()).toBe(lit.length - 1);
  await page.locator("figcaption a").click();
  expect(await page.locator(".excerpt:target pre").textContent()).toBe("func Quote() int { return priceOrder(1) }");
  await page.keyboard.press("Escape");
  await node(page, "orders.round").click();
  expect(await page.locator("figcaption pre").count()).toBeGreaterThan(0);
});

test("in a single page, an arrow of an expanded sequence diagram opens its code", async () => {
  const page = await singlePage("trace", "POST /orders");
  await page.getByText("Expand").click();
  await node(page, "POST /orders").locator("text").click();
  await page.locator("dialog").waitFor({ state: "detached" });
  expect(await page.locator(".excerpt:target pre").textContent()).toMatch(/^func /);
});

test("the lifelines of a long sequence diagram reach its last message", async () => {
  const stores = Array.from({ length: 36 }, (_, n) => `Put${n}`);
  const project = projectOf(`
    -- a.go --
    import ("database/sql"; "net/http")
    type Store struct{ db *sql.DB }
    var store Store
    ${stores.map((name, n) => `func (s Store) ${name}() { s.db.Exec("DELETE FROM t${n}") }`).join("\n    ")}
    func handle(w http.ResponseWriter, r *http.Request) { ${stores.map((name) => `store.${name}()`).join("; ")} }
    func Serve() { http.HandleFunc("POST /orders", handle) }
  `);
  expect(project.run(["trace", "POST /orders", "--out", "x.html"]).status).toBe(0);
  const page = await open(pathToFileURL(project.path("x.html")).href);
  await page.locator("line.actor-line").first().waitFor({ state: "attached" });
  const ends = (selector) => page.locator(selector).evaluateAll((lines) => lines.map(({ y2 }) => y2.baseVal.value));
  const lastMessage = Math.max(...(await ends("line[class^=messageLine]")));
  expect(lastMessage).toBeGreaterThan(2000);
  expect(Math.min(...(await ends("line.actor-line")))).toBeGreaterThan(lastMessage);
});
