// Reading a guide in Chromium and Firefox, on a laptop and on a phone.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { serve } from "../preview/serve.ts";
import { projectOf } from "../project.ts";
import { BROWSERS, LAPTOP, launch, PHONE, seriousFaults, smallestLabel } from "./browsers.ts";
import { click, eventually, GUIDE, isInSight, leave, openTab, withText } from "./reader.ts";

const focused = (page) => page.evaluate(() => document.activeElement.textContent);
const topOf = (handle) => handle.evaluate((target) => target.getBoundingClientRect().top);
const widthOf = (page) => page.$eval(".canvas > svg", (svg) => svg.getBoundingClientRect().width);
const pictures = (page) => page.$$eval(".canvas > svg", (all) => all.map(({ id }) => id));
const lineShown = (page) =>
  page.$eval(".listing code.language-go", (code) => code.textContent.split("\n")[Number(location.hash.slice(2)) - 1]);

async function switchTheme(page) {
  const before = await pictures(page);
  await click(page, "#theme-button");
  await eventually(async () => (await pictures(page)).filter((id) => before.includes(id))).toEqual([]);
}

async function search(page, words) {
  await click(page, "#search-box");
  await page.keyboard.type(words);
  await page.keyboard.press("Enter");
}

let folder = "";
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "yeahwoogo-"));
  expect(projectOf(GUIDE, folder).run(["docs", "--html", "site"])).toMatchObject({ status: 0 });
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe.each(BROWSERS)("in %s", (name) => {
  let browser = null;
  beforeAll(async () => {
    browser = await launch(name);
  });
  afterAll(() => browser?.close());
  const open = (page, size) => openTab(browser, pathToFileURL(join(folder, `site/${page}.html`)).href, size);

  test.each([LAPTOP, PHONE])("at $width px no label is under 11 px, and axe finds nothing serious", async (size) => {
    const page = await open("orders", size);
    const check = async () => {
      expect((await smallestLabel(page)).pixels).toBeGreaterThanOrEqual(11);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(size.width);
      expect(await seriousFaults(page)).toEqual([]);
    };
    expect(await pictures(page)).toHaveLength(await page.$$eval("figure", ({ length }) => length));
    await check();
    await switchTheme(page);
    await check();
    await click(page, "figure:has(.pinned) button", "Expand");
    await page.waitForSelector("dialog[open] svg");
    await check();
    for (let times = 0; times < 6; times++) await click(page, "dialog button", "−");
    expect((await smallestLabel(page)).pixels).toBeGreaterThanOrEqual(11);
    const home = page.url();
    for (const other of ["index.html", "source/shop/shop.go.html#L5"]) {
      await page.goto(new URL(other, home).href);
      expect(await seriousFaults(page)).toEqual([]);
      await switchTheme(page);
      expect(await seriousFaults(page)).toEqual([]);
    }
  });

  test("the contents can be clicked at any width, and the skip link leads past the lists", async () => {
    const page = await open("orders/count");
    await page.keyboard.press("Tab");
    expect(await isInSight(await withText(page, ":focus", "Skip"))).toBe(true);
    await page.keyboard.press("Enter");
    await page.keyboard.press("Tab");
    expect(await page.$("main :focus")).not.toBeNull();
    for (const width of [390, 900, 1366, 1500]) {
      await page.setViewport({ width, height: 800 });
      await page.evaluate(() => scrollTo(0, 0));
      if (width < 1400) await click(page, ".contents summary");
      await click(page, width < 1400 ? ".contents details a" : ".contents > ul a", "Small print");
      await eventually(async () => isInSight(await withText(page, "h2", "Small print"))).toBe(true);
      if (width < 1400) await click(page, ".contents summary");
    }
  });

  test("a participant opens its type and an arrow its function, and Back returns to the same view", async () => {
    const page = await open("orders/trace");
    await page.type(".tools input", "put9");
    // The trace is drawn in parts, and this arrow is not in the first.
    await page.keyboard.press("Enter");
    expect(await page.$eval(".tools input:focus + output", ({ value }) => value)).toBe("1 of 1");
    expect(await isInSight(await withText(page, ".messageText", "Put9"))).toBe(true);
    await leave(page, () => click(page, ".messageText", "Put9"));
    expect(await lineShown(page)).toMatch(/^func \(s WarehouseStore9\) Put9/);
    await leave(page, () => page.evaluate(() => history.back()));
    await eventually(async () => isInSight(await withText(page, ".messageText", "Put9"))).toBe(true);
    await leave(page, () => click(page, ".pinned text", "WarehouseStore9"));
    expect(await lineShown(page)).toMatch(/^type WarehouseStore9/);
  });

  test("Tab shows each link of a diagram without zooming, and stays inside an expanded one", async () => {
    const page = await open("orders/trace", PHONE);
    const [width, stops] = [
      await widthOf(page),
      await page.$eval(".canvas", (first) => first.querySelectorAll("a").length),
    ];
    expect(stops).toBeGreaterThan(5);
    await page.focus(".viewport");
    for (let stop = 0; stop < stops; stop++) {
      await page.keyboard.press("Tab");
      expect(await isInSight(await page.$(".canvas a:focus text")), await focused(page)).toBe(true);
    }
    expect(await widthOf(page)).toBe(width);
    await click(page, "button", "Expand");
    for (let stop = 0; stop < stops + 8; stop++) {
      await page.keyboard.press("Tab");
      expect(await page.$("dialog :focus")).not.toBeNull();
    }
    await page.keyboard.press("Escape");
    await eventually(() => focused(page)).toBe("Expand");
    await click(page, "button", "+");
    expect(await widthOf(page)).toBeGreaterThan(width * 1.2);
    await click(page, "button", "Fit");
    expect(await widthOf(page)).toBe(width);
  });

  test("Enter goes to the match though the index is still loading, and opens its fold, which Back remembers", async () => {
    const page = await open("index");
    // The index is held back until Enter has been pressed.
    await page.evaluate(() => {
      const append = document.head.append.bind(document.head);
      document.head.append = (script) => addEventListener("keyup", ({ key }) => key === "Enter" && append(script));
    });
    await leave(page, () => search(page, "giraffe"));
    const isShown = async () => isInSight(await withText(page, "details p", "giraffe"));
    await eventually(isShown).toBe(true);
    expect(await page.evaluate(() => location.search + location.hash)).toBe("#small-print");
    await leave(page, () => click(page, "article details a"));
    await leave(page, () => page.evaluate(() => history.back()));
    await eventually(isShown).toBe(true);
  });

  test("on a phone the menu shows chapters and gives way to a result, and every cell of a table is in sight", async () => {
    const page = await open("orders/count", PHONE);
    await click(page, "#menu-button");
    expect(await isInSight(await withText(page, ".notes li:has(ul) > a", "Taking orders"))).toBe(true);
    expect(await page.$$eval(".notes ul ul a", (all) => all.map(({ text }) => text))).toEqual([
      "Counting",
      "One order",
    ]);
    await search(page, "giraffe");
    await eventually(async () => isInSight(await withText(page, "details p", "giraffe"))).toBe(true);
    await leave(page, () => click(page, ".pager a", "Taking orders"));
    const hidden = await page.$$eval("table", (all) => all.map((table) => table.scrollWidth - table.clientWidth));
    expect(new Set(hidden)).toEqual(new Set([0]));
  });

  test("a pie stands out from its ground in both themes, and a block's label is drawn as written", async () => {
    const page = await open("orders");
    const leastDifference = () =>
      page.$$eval(".pieCircle", (slices) => {
        const numbers = (colour) => colour.match(/\d+/g).map(Number);
        const ground = numbers(getComputedStyle(slices[0].closest("figure")).backgroundColor);
        const apart = (slice) => numbers(getComputedStyle(slice).fill).map((part, at) => Math.abs(part - ground[at]));
        return Math.min(...slices.map((slice) => Math.max(...apart(slice))));
      });
    expect(await leastDifference()).toBeGreaterThan(60);
    await switchTheme(page);
    expect(await leastDifference()).toBeGreaterThan(60);
    expect(await page.$$eval("text.loopText", (all) => all.map((line) => line.textContent).join(" "))).toBe(
      "[if ready || urgent]",
    );
  });

  test("a live update keeps the focus, the open fold, the text being read and an expanded diagram", async () => {
    const project = projectOf(GUIDE);
    const { address } = await serve(project);
    const page = await openTab(browser, `${address}orders/count.html`);
    await click(page, "article summary");
    await page.keyboard.press("Tab");
    const paragraph = () => withText(page, "article p", "Paragraph 38");
    const [link, top] = [await focused(page), await topOf(await paragraph())];
    project.edit(
      "notes/orders/count.yml",
      "sections:",
      "sections:\n  - text: <details><summary>Plants</summary>Fern</details>",
    );
    await withText(page, "summary", "Plants");
    project.edit("shop/shop.go", "total := 0", "total := 0\n\ttotal += 7001\n\ttotal += 7002");
    await withText(page, "pre", "7002");
    expect(await focused(page)).toBe(link);
    expect(Math.abs((await topOf(await paragraph())) - top)).toBeLessThan(2);
    expect(await page.$$eval("article details[open] > summary", (all) => all.map((each) => each.textContent))).toEqual([
      "Animals",
    ]);

    await leave(page, () => click(page, ".notes a", "One order"));
    await click(page, "button", "Expand");
    await page.keyboard.press("Tab");
    const arrow = await focused(page);
    project.edit("shop/shop.go", /Put1/g, "Keep1");
    await withText(page, "article td", "Keep1");
    await withText(page, "dialog[open] .messageText", "Keep1");
    expect(await focused(page)).toBe(arrow);
  });
});
