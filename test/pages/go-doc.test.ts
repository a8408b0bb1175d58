import { expect, test } from "vitest";
import { publicAddress, renderGoDoc } from "../../src/pages/go-doc.ts";
import { SITES } from "../../src/pages/sites.ts";

test.each([
  ["One\ntwo.\n\nThree *x* <b>.", "One two.\n\nThree \\*x\\* &lt;b&gt;."],
  ["A.\n\n# Heading\n\n#Not\n\nOld Style\n\nB.", "A.\n\n### Heading\n\n\\#Not\n\n### Old Style\n\nB."],
  ["Use:\n\n\tif a {\n\t\tb()\n\n\t}\n\nDone.", "Use:\n\n```\nif a {\n\tb()\n\n}\n```\n\nDone."],
  ["Steps:\n  - one\n    more\n  * two\n\n    again", "Steps:\n\n- one more\n- two\n\n    again"],
  ["Steps:\n 1) one\n 2. two", "Steps:\n\n1. one\n2. two"],
  ["Steps:\n1. one\n2. two,\n   wrapped\n\nDone.", "Steps:\n\n1. one\n2. two, wrapped\n\nDone."],
  ["- one,\n  wrapped\n- two,\n  too", "- one, wrapped\n\n- two, too"],
  ["Use:\nif a {\n\tb()\n}", "Use:\n\n```\nif a {\n\tb()\n}\n```"],
  ["Run:\nmake \\\n  all", "Run:\n\n```\nmake \\\n  all\n```"],
  ["- not a list", "&#45; not a list"],
  ["See [the RFC].\n\n[the RFC]: https://a.example/rfc", "See [the RFC](https://a.example/rfc)."],
  ["At https://a.example/x_(y), here.", "At [https://a.example/x\\_(y)](https://a.example/x_%28y%29), here."],
  ["A [*bytes.Buffer], [Other].", "A [`*bytes.Buffer`](https://pkg.go.dev/bytes#Buffer), `Other`."],
  ["In [example.com/m/p.T.M].", "In [`example.com/m/p.T.M`](https://pkg.go.dev/example.com/m/p#T.M)."],
  ["A map[Key]Value, [sic] and [x](javascript:y).", "A map\\[Key\\]Value, \\[sic\\] and \\[x\\](javascript:y)."],
  ["Say ``hi''.", "Say “hi”."],
  ["Reads `a_b[X]`, `''` and `http://a.example`.", "Reads `a_b[X]`, `''` and `http://a.example`."],
  ["Takes `a' or `b', and a lone `.", "Takes ‘a’ or ‘b’, and a lone \\`."],
  ["Use:\n```go\nf()\n```\nDone.", "Use:\n\n```\nf()\n```\n\nDone."],
  ["See [it](https://a.example/x) [or `y`].", "See [it](https://a.example/x) \\[or `y`\\]."],
  ["[x].\n\n[x]: https://a.example/1\n[x]: https://a.example/2", "[x](https://a.example/1)."],
  ["A grid[X][Y].", "A grid\\[X\\]\\[Y\\]."],
  ["保存\n货架，\nGo 参见[Box]。\n  - 一つ\n    です", "保存货架，Go 参见`Box`。\n\n- 一つです"],
  ["한국어\n문장", "한국어 문장"],
  ["Old.\n\nDeprecated: Use [New].", "Old.\n\n**Deprecated:** Use `New`."],
  ["+genclient\nA pod.\n+k8s:gen=true\n\nAs in:\n\n\t+optional", "A pod.\n\nAs in:\n\n```\n+optional\n```"],
])("the doc comment %j is rendered by Go's rules", (doc, markdown) =>
  expect(renderGoDoc(doc, SITES.github, publicAddress)).toBe(markdown),
);
