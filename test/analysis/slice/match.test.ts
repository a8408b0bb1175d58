import { expect, test } from "vitest";
import { slice } from "./check.ts";

async function modesThatMatch(focus, code) {
  const modes = [];
  for (const match of ["prefix", "exact", "subsequence"]) {
    const fixture = `import "fmt"\nimport "net/url"\nfunc f() {\n${code}\n}`;
    const { problems } = await slice(fixture, { focus: [focus], match });
    if (problems.length === 0) modes.push(match);
  }
  return modes.join(" ");
}

const ALL = "prefix exact subsequence";

test.each([
  ["user.Info", "_ = user.Info", ALL],
  ["user.Info", "_ = user.Info.Name", "prefix subsequence"],
  ["user.Info", "save(user)", "prefix"],
  ["user.Info", "user.Reset()", "prefix"],
  ["user.Info", "_ = user.Name", ""],
  ["user", "_ = user.Name", "prefix subsequence"],
  ["user", "user.Reset()", ALL],
  ["user", "_ = username", ""],
  ["Name", "_ = user.Info.Name", "prefix subsequence"],
  ["Info.Name", "_ = user.Info.Name.First", "subsequence"],
  ["fmt.Sprintf", "fmt.Println(x)", ""],

  ["s.items.Name", "_ = (*s.items[i]).Name", ALL],
  ["i", "_ = (*s.items[i]).Name", ALL],
  ["s.v.Name", "_ = s.v.(T).Name[1:]", ALL],
  ["db.Open", "_ = db.Open(x).Rows", ALL],
  ["Rows", "_ = db.Open(x).Rows", ALL],
  ["Open.Rows", "_ = db.Open(x).Rows", ""],
  ["a.c", "_ = a.b.c", ""],
  ["Key", "_ = T{Key: 1}", ALL],
  ["T", "var _ []*T", ALL],
  ["again", "again: for {}", ALL],
  ["total", 'log("total") // total', ""],
  ["fmt", "fmt.Println(x)", "prefix subsequence"],
  ["url.Parse", "url.PathEscape(x)", ""],
  ["url.Host", "for _, url := range all { url.Reset() }", "prefix"],
  ["größe", "größe++", ALL],
  ["f", "g()", ""],
])("%s in %s matches under: %s", async (focus, code, modes) => expect(await modesThatMatch(focus, code)).toBe(modes));

test("a variable that hides a package is a receiver, and the package is none", async () => {
  const fixture = 'import "net/url"\nfunc f(raw string) {\nurl.PathEscape(raw)\nurl := parse(raw)\nurl.Reset()\n}';
  expect((await slice(fixture, { focus: ["url.Host"] })).data.keptLines).toEqual([3, 5, 6, 7]);
});
