// Exploring code with a real mouse and real keys: in a static site from the disk, a single page, and the preview.
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { serve } from "../preview/serve.ts";
import { projectOf } from "../project.ts";
import { BROWSERS, LAPTOP, launch, seriousFaults } from "./browsers.ts";

const SHOP = `
  -- shop/shop.go --
  // Place prices an order.
  func Place(count int) int {
  	tip := tipFor("guest", 2) // for the porter
  	total := price(count)
  	return total + tip
  }

  // price is <img src=x onerror="throw 1"> fixed. It never changes.
  func price(n int) int { return n * 2 }

  func tipFor(who string, bags int) int { return bags }
  -- notes/a.yml --
  title: Buying
  sections:
    - slice: Place
      focus: [total]
      heading: Placing
    - text: See [[price]].
`;

describe.each(BROWSERS)("%s", (name) => {
  let browser = null;
  beforeAll(async () => {
    browser = await launch(name);
  });
  afterAll(() => browser?.close());

  async function open(address) {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.setViewport(LAPTOP);
    await page.goto(address);
    const middleOf = (selector, text) =>
      page.$$eval(
        selector,
        (all, wanted) => {
          const boxes = all
            .filter((each) => each.textContent.includes(wanted))
            .map((each) => each.getBoundingClientRect());
          const { x, y, width, height } = boxes.findLast((box) => box.width > 0);
          return [x + width / 2, y + height / 2];
        },
        text,
      );
    return {
      page,
      point: async (selector, text) => page.mouse.move(...(await middleOf(selector, text))),
      click: async (selector, text) => page.mouse.click(...(await middleOf(selector, text))),
      /** The text in sight. */
      seen: (selector) =>
        // biome-ignore lint/performance/useDomNodeTextContent: textContent also holds the code of closed gaps.
        expect.poll(() => page.$eval(selector, (each) => (each.hidden ? "" : each.innerText)).catch(() => ""), {
          timeout: 15_000,
        }),
      /** Returns the text of what then has the focus. */
      async press(...keys) {
        for (const key of keys) await page.keyboard.press(key);
        return page.evaluate(() =>
          document.activeElement.matches("pre") ? "block" : document.activeElement.textContent,
        );
      },
    };
  }

  function written(args, file) {
    const project = projectOf(SHOP);
    expect(project.run(args).status).toBe(0);
    return open(pathToFileURL(project.path(file)).href);
  }

  test("the mouse opens a gap, a card and a declaration, and comes back by the source page", async () => {
    const { page, point, click, seen } = await written(["docs", "--html", "site"], "site/a.html");
    await seen("pre").not.toContain("porter");
    await click("pre button", "// …");
    await seen("pre").toContain('\ttip := tipFor("guest", 2) // for the porter\n');
    await point("pre a", "price");
    await seen("#name-card").toMatch(
      /^func price\(n int\) int\s+price is <img src=x onerror="throw 1"> fixed\.\s+shop/,
    );
    for (const theme of ["light", "dark"]) {
      await page.evaluate((chosen) => document.documentElement.setAttribute("data-theme", chosen), theme);
      expect(await seriousFaults(page)).toEqual([]);
    }
    await click("pre button", "// …");
    await seen("pre").not.toContain("porter");
    await seen("#name-card").toBe("");

    // A local name leads to its declaration in the block, even inside a gap.
    await click("pre a", "tip");
    await seen("pre").toContain("porter");
    expect(page.url()).toMatch(/a\.html$/);

    await click("pre a", "price");
    await seen(".numbers :target").toBe("10");
    const tops = await page.$$eval("#L10, pre a", (all) =>
      all.filter((each) => /^(?:10|price)$/.test(each.textContent)).map((each) => each.getBoundingClientRect().top),
    );
    expect(Math.abs(tops[0] - tops.at(-1))).toBeLessThan(6);
    expect(await seriousFaults(page)).toEqual([]);
    await click(".remark a", "Buying › Placing");
    await seen("h2:target").toContain("Placing");
  });

  test("a block is one stop of Tab, and the keys explore it", async () => {
    const { page, press, seen } = await written(["slice", "Place", "--focus", "total", "--out", "x.html"], "x.html");
    await page.focus("p > a");
    expect(await press("Tab")).toBe("block");
    expect(await press("Enter")).toBe("Place");
    await seen("#name-card").toContain("Place prices an order.");
    expect(await press("ArrowDown")).toBe("// …");
    expect(await press("Enter", "ArrowRight", "ArrowRight")).toBe("tipFor");
    await seen("#name-card").toContain("func tipFor(who string, bags int) int");
    expect(await press("Escape")).toBe("block");
    await seen("#name-card").toBe("");
    await press("Tab");
    expect(await page.evaluate(() => document.activeElement.matches("pre *"))).toBe(false);
    await page.focus("pre");
    expect(await press("Enter", "End", "ArrowUp", "ArrowLeft")).toBe("price");
    await press("Enter");
    await seen(".excerpt:target pre").toContain("return n * 2");
  });

  test("a save keeps a gap open, with the code and the cards as they are now", async () => {
    const project = projectOf(SHOP);
    const { point, click, seen } = await open(`${(await serve(project)).address}a.html`);
    await click("pre button", "// …");
    await point("pre a", "price");
    await seen("#name-card").toContain("fixed");
    project.write("shop/shop.go", project.read("shop/shop.go").replace("porter", "cook").replace("fixed", "free"));
    await seen("pre").toContain("for the cook");
    await seen("#name-card").not.toContain("fixed");
    await point("h1", "Buying");
    await point("pre a", "price");
    await seen("#name-card").toContain("free");
  });
});
