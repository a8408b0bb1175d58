import { expect, test } from "vitest";
import { publicAddress, renderGoDoc } from "../../src/pages/go-doc.ts";
import { SITES } from "../../src/pages/sites.ts";

test.each([
  ["One\ntwo.\n\nThree *x* <b>.", "One two.\n\nThree \\*x\\* &lt;b&gt;."],
  ["A.\n\n# Heading\n\n#Not\n\nOld Style\n\nB.", "A.\n\n#### Heading\n\n\\#Not\n\n#### Old Style\n\nB."],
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
])("the doc comment %j is rendered by Go's rules", (doc, markdown) =>
  expect(renderGoDoc(doc, SITES.github, publicAddress)).toBe(markdown),
);
