// Drives the system's Chromium and Firefox, and measures what a reader sees in them. Playwright drives only its own
// build of Firefox, so this uses Puppeteer, which speaks WebDriver BiDi to the stock one.
import { readFileSync } from "node:fs";
import { findBrowser } from "../../src/publish/mermaid-cli.ts";
import { requireTool, runTool } from "./tools.ts";

export const BROWSERS = ["chromium", "firefox"];
export const LAPTOP = { width: 1366, height: 768 };
export const PHONE = { width: 390, height: 844 };

/** Takes one of `BROWSERS`. The caller closes the browser. */
export function launch(name) {
  const puppeteer = requireTool("puppeteer-core");
  if (name === "chromium") return puppeteer.launch({ executablePath: findBrowser(), args: ["--no-sandbox"] });
  const executablePath = runTool("sh", ["-c", "command -v firefox-esr || command -v firefox"]).trim();
  return puppeteer.launch({ browser: "firefox", executablePath });
}

/** Waits until every diagram of a preview's page is drawn, or has failed. */
export function diagramsDrawn(page) {
  return page.waitForFunction(
    () => document.readyState === "complete" && !document.querySelector("figure[data-diagram]:not(.failed)"),
    { polling: 50, timeout: 120_000 },
  );
}

/**
 * The smallest label in the pictures that `selector` finds, as `{ pixels, text }`: its font's size on the screen, after
 * every scaling. Throws if there is no label. `page` is Puppeteer's or Playwright's.
 */
export function smallestLabel(page, selector = ".canvas > svg") {
  return page.evaluate((pictures) => {
    let smallest = null;
    for (const svg of document.querySelectorAll(pictures)) {
      const texts = document.createTreeWalker(svg, NodeFilter.SHOW_TEXT);
      while (texts.nextNode()) {
        const { data, parentElement } = texts.currentNode;
        const holder = parentElement.closest("text, foreignObject");
        const onScreen = holder?.getBoundingClientRect().width;
        if (!onScreen || data.trim() === "" || parentElement.closest("title")) continue;
        const { a, b } = holder.getScreenCTM();
        const pixels = Number.parseFloat(getComputedStyle(parentElement).fontSize) * Math.hypot(a, b);
        if (!smallest || pixels < smallest.pixels) smallest = { pixels, text: data };
      }
    }
    if (!smallest) throw new Error(`no label in ${pictures}`);
    return smallest;
  }, selector);
}

/** What axe-core rates serious or critical in the page as it stands, a line for each element. */
export async function seriousFaults(page) {
  if (!(await page.evaluate(() => "axe" in window)))
    await page.evaluate(`${readFileSync(requireTool.resolve("axe-core/axe.min.js"), "utf8")};0`);
  return page.evaluate(async () => {
    const { violations } = await window.axe.run({ resultTypes: ["violations"], preload: false });
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, any }) => `${id}: ${html.slice(0, 120)} ${any[0]?.message ?? ""}`),
      );
  });
}
