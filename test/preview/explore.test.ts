// Code that can be explored, as the HTML of a site holds it. test/conformance/explore.test.ts clicks on it.
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { loadConfig } from "../../src/notes/config.ts";
import { Site } from "../../src/preview/site.ts";
import { loadGoColours } from "../../src/program/go-colours.ts";
import { Workspace } from "../../src/workspace/workspace.ts";
import { projectOf } from "../project.ts";

beforeAll(loadGoColours);

const SHOP = `
  -- shop/shop.go --
  import "p/price"

  type (
  	// Order is what was bought.
  	Order struct {
  		// ID is unique. It never changes.
  		ID int
  		// Note is <b>free</b> text.
  		Note  string // é
  		Lines []int
  	}
  )

  const (
  	Open = iota // not yet paid
  	Paid
  )

  // Place prices an order.
  func Place(o Order) int {
  	tip := Paid // 😀 </template></pre>
  	o.Note = "é"
  	total := price.Of(o.ID)
  	if tip > 0 { tip--; total++ }
  	return total
  }

  func Start() {
  	if true {
  		worker := func() {
  			text := \`a
  			b\`
  			_ = text
  			Place(Order{})
  		}
  		worker()
  	}
  }
  -- price/price.go --
  // Of looks a price up. It is slow.
  func Of(id int) int { return id }
`;

/** `write` changes a file, as during a watch. */
async function siteOf(fixture, sections, { live = false } = {}) {
  const project = projectOf(fixture);
  project.write("notes/a.yml", `title: Buying\nsections:\n${sections.map((each) => `  - ${each}\n`).join("")}`);
  const workspace = await Workspace.open((read) => loadConfig(project.root, read), {
    changes: "none",
    diskCache: null,
  });
  const served = new Map();
  const open = async () => {
    const site = new Site(await workspace.notes(), live ? { version: "1", mistakes: [], served } : null, {
      has: () => false,
    });
    expect(site.pageSet.mistakes.filter(({ severity }) => severity === "error")).toEqual([]);
    return site;
  };
  const site = await open();
  const paths = live ? [] : site.paths();
  const write = async (name, text) => {
    project.write(name, text);
    await workspace.update([join(project.root, name)]);
    return open();
  };
  return { project, site, paths, page: site.file("a.html"), write };
}

const plain = (markup) => markup.replace(/<[^>]*>/g, "").replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

/** The blocks of Go on a page: their text with the gaps open, and each name's address and card. */
function blocksOf(page) {
  const found = page.matchAll(/<code class="language-go">(.*?)<\/code>(?:<template>(.*?)<\/template>)?<\/pre>/gs);
  return [...found].map(([, code, template = ""]) => {
    const cards = template.split("</div>").map((card) =>
      card
        .split(/<\/(?:p|a)>|<\/code>(?=<[pa])/)
        .map(plain)
        .filter(Boolean),
    );
    const links = [...code.matchAll(/<a(?: href="([^"]*)")?[^>]* data-n="(\d+)"[^>]*>(.*?)<\/a>/g)];
    return {
      opened: plain(code),
      names: Object.fromEntries(links.map(([, href, n, name]) => [plain(name), [href, ...cards[n]]])),
      marked: [...code.matchAll(/<mark>(.*?)<\/mark>/g)].map(([, name]) => name),
    };
  });
}

test("a slice's names lead to their sections or declarations, and its gaps hold the dropped code", async () => {
  const { page } = await siteOf(SHOP, [
    "{ slice: Place, focus: [total], explain: { total: Once. }, doc: false }",
    "{ type: Order, heading: Orders }",
  ]);
  const [{ opened, names, marked }] = blocksOf(page);
  expect(opened).toBe(`func Place(o Order) int {
	// …
	tip := Paid // 😀 </template></pre>
	o.Note = "é"
	total := price.Of(o.ID) // (1)
	if tip > 0 { /* … */ tip--; total++ }
	return total
}`);
  expect(marked).toEqual(["total", "total", "total"]);
  expect(Object.keys(names)).toEqual(["Place", "o", "Order", "tip", "Paid", "Note", "total", "price", "Of", "ID"]);
  expect(names).toMatchObject({
    Of: ["source/price/price.go.html#L3", "func Of(id int) int", "Of looks a price up.", "price/price.go:3"],
    Order: ["a.html#orders", "type Order struct", "Order is what was bought.", "Buying › Orders", "shop/shop.go:6"],
    Note: ["a.html#orders", "field Note string", "Note is <b>free</b> text.", "Buying › Orders", "shop/shop.go:10"],
    Paid: ["source/shop/shop.go.html#L17", "const Paid = 1", "shop/shop.go:17"],
    total: ["source/shop/shop.go.html#L24", "var total int", "shop/shop.go:24"],
  });
  expect(page).not.toContain("<b>");
});

test("so do those of a type, a value and a walk", async () => {
  const { page } = await siteOf(SHOP, [
    "{ type: Order, focus: [Lines] }",
    "{ type: Order, fields: false }",
    "value: Paid",
    "{ value: Open, group: false }",
    "{ paths: price.Of, from: [Place], slices: true }",
  ]);
  const [focused, closed, group, single, step] = blocksOf(page);
  const dropped =
    "\t// ID is unique. It never changes.\n\tID int\n\t// Note is <b>free</b> text.\n\tNote  string // é\n";
  expect(focused.opened).toBe(`type Order struct {\n\t// …\n${dropped}\tLines []int\n}`);
  expect(closed.opened).toContain(`${dropped}\tLines []int\n`);
  expect(group.marked).toEqual(["Paid"]);
  expect(group.names.Open.slice(1, 3)).toEqual(["const Open = 0", "not yet paid"]);
  expect([single.opened, Object.keys(single.names)]).toEqual(["const Open = iota // not yet paid", ["Open"]]);
  expect(step.marked).toEqual(["Of"]);
  expect(step.opened).toContain('\to.Note = "é"\n');
});

test("a trace's slices mark the calls that lead on", async () => {
  const fixture = `
    -- a.go --
    import "database/sql"

    func Save(db *sql.DB) {
    	count := 1
    	_ = count
    	store(db)
    }

    func store(db *sql.DB) { db.Exec("DELETE FROM orders") }
  `;
  const [first] = blocksOf((await siteOf(fixture, ["{ trace: Save, slices: true }"])).page);
  expect(first.marked).toEqual(["store"]);
  expect(first.opened).toContain("// …\n\tcount := 1\n");
});

test("a literal loses its indentation on pages, but not in a raw string or in JSON", async () => {
  const { project, page } = await siteOf(SHOP, ["{ slice: Start$worker, focus: [Place] }"]);
  expect(blocksOf(page)[0].opened).toBe("func() {\n\t// …\n\ttext := `a\n\t\t\tb`\n\t_ = text\n\tPlace(Order{})\n}");
  await project.build();
  expect(project.pages()["a.md"]).toContain("```go\nfunc() {\n\t// …\n\tPlace(Order{})\n}\n```");
  const data = JSON.parse(project.run(["slice", "Start$worker", "--format", "json"]).stdout);
  expect(data.code).toMatch(/^\t\tfunc\(\) \{\n/);
  expect(data).not.toHaveProperty("pieces");
});

test("a source page says which sections explain a declaration, and once for a group", async () => {
  const { site } = await siteOf(SHOP, [
    "{ slice: Place, heading: Placing }",
    "{ value: Paid, heading: States }",
    "{ slice: Start$worker, heading: Work }",
  ]);
  const page = site.file("source/shop/shop.go.html");
  const remarks = page.matchAll(/<span class="remark">Explained in <a href="([^"]*)">.*?<\/span>(.*)/g);
  expect([...remarks].map(([, href, line]) => [href, plain(line)])).toEqual([
    ["../../a.html#states", "\tOpen = iota // not yet paid"],
    ["../../a.html#placing", "func Place(o Order) int {"],
    ["../../a.html#work", "func Start() {"],
  ]);
  expect(blocksOf(page)[0].names).toMatchObject({ Place: { 0: "../../a.html#placing" }, tip: { 0: "#L22" } });
});

test("names have the meaning of the section's own build", async () => {
  const fixture = `
    -- run.go --
    func Run() { lock() }
    -- lock_linux.go --
    func lock() {}
    -- lock_windows.go --
    func lock() {}
    -- .yeahwoogo.yml --
    build: { goos: linux }
  `;
  const sections = ["slice: Run", "{ slice: Run, build: { goos: windows } }", "{ slice: lock, heading: Linux }"];
  const leads = (page) => blocksOf(page).map(({ names }) => names.lock[0]);
  const { page, site } = await siteOf(fixture, sections);
  expect(leads(page).slice(0, 2)).toEqual(["a.html#linux", "source/lock_windows.go.html#L2"]);
  expect(site.file("source/lock_windows.go.html")).not.toContain("Explained in");
  const both = await siteOf(fixture, [...sections, "{ slice: lock, heading: Windows, build: { goos: windows } }"]);
  expect(leads(both.page).slice(0, 2)).toEqual(["a.html#linux", "a.html#windows"]);
});

test("in a watch, cards and gaps follow edits that leave the Markdown as it is", async () => {
  const { project, write } = await siteOf(SHOP, ["{ slice: Place, focus: [total] }"], { live: true });
  const moved = await write(
    "price/price.go",
    "package price\n\n\n\n// Of is quick.\nfunc Of(n int) int { return n }\n",
  );
  expect(moved.file("source/price/price.go.html")).toContain("Of is quick");
  expect(blocksOf(moved.file("a.html"))[0].names.Of).toEqual([
    "source/price/price.go.html#L6",
    "func Of(n int) int",
    "Of is quick.",
    "price/price.go:6",
  ]);
  const edited = await write("shop/shop.go", project.read("shop/shop.go").replace('"é"', '"changed"'));
  expect(blocksOf(edited.file("a.html"))[0].opened).toContain('o.Note = "changed"');
});

test("a static site stops adding source pages at its budget, and a preview does not", async () => {
  const padding = `// ${"x".repeat(140_000)}`;
  const chain = [0, 1, 2, 3, 4, 5].map((n) => `-- f${n}.go --\nfunc F${n}() { F${(n + 1) % 6}() }\n${padding}\n`);
  const fixture = `${chain.join("")}-- .yeahwoogo.yml --\nlinks: https://example.com/{path}#L{line}\n`;
  const { site, paths } = await siteOf(fixture, ["slice: F0"]);
  expect(paths.filter((path) => path.startsWith("source/"))).toEqual([0, 1, 2].map((n) => `source/f${n}.go.html`));
  expect(blocksOf(site.file("source/f2.go.html"))[0].names.F3).toEqual([
    "https://example.com/f3.go#L2",
    "func F3()",
    "f3.go:2",
  ]);
  const { site: preview } = await siteOf(fixture, ["slice: F0"], { live: true });
  for (const n of [1, 2, 3, 4]) expect(preview.file(`source/f${n}.go.html`)).toContain(`href="f${n + 1}.go.html#L2"`);
});

test("the link of a file section leads to the file, and no other text file has a page", async () => {
  const fixture = `${SHOP}\n  -- .ci/a.yml --\n  a: <1>\n  b: 2\n  -- other.yml --\n  c: 3\n`;
  const { site, paths, page } = await siteOf(fixture, [
    "{ file: .ci/a.yml, start: b }",
    'text: "[x](../../other.yml)"',
  ]);
  expect(page).toContain('href="source/%40.ci/a.yml.html#L2"');
  expect(paths.filter((path) => path.startsWith("source/"))).toEqual(["source/@.ci/a.yml.html"]);
  expect(site.file("source/@.ci/a.yml.html")).toMatch(/id="L2".*&lt;1&gt;/s);
  expect(site.file("source/other.yml.html")).toBeNull();
});

test("the terminal colours code by the grammar, and only when colour is on", () => {
  const project = projectOf(SHOP);
  const run = (env, ...args) => project.run(args, { env }).stdout;
  const on = { NO_COLOR: "", FORCE_COLOR: "1" };
  const coloured = run(on, "slice", "Place", "--focus", "total").replaceAll("\x1b", "");
  expect(coloured).toContain("[35mfunc[39m [34mPlace[39m(o [36mOrder[39m)");
  expect(coloured).toContain("[1m[33mtotal[39m[22m := price.[34mOf[39m(o.ID)");
  expect(run({}, "slice", "Place", "--focus", "total")).toBe(coloured.replace(/\[\d+m/g, ""));
  expect(run(on, "type", "Order")).toContain("\x1b[35mstruct");
});
