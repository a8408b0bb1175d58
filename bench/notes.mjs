// Fifty notes of mixed views on the standard library. JSON is YAML too.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The functions that the watch jobs edit. Note `slice-N` shows the Nth. */
export const EDITED = [
  ["net/http/server.go", "(*net/http.conn).serve", "func (c *conn) serve(", "ctx"],
  ["net/http/request.go", "net/http.ReadRequest", "func ReadRequest(", "b"],
  ["net/http/client.go", "(*net/http.Client).do", "func (c *Client) do(", "req"],
  ["encoding/json/decode.go", "encoding/json.Unmarshal", "func Unmarshal(", "data"],
  ["database/sql/sql.go", "(*database/sql.DB).QueryContext", "func (db *DB) QueryContext(", "query"],
  ["os/exec/exec.go", "(*os/exec.Cmd).Start", "func (c *Cmd) Start(", "c"],
  ["go/parser/interface.go", "go/parser.ParseFile", "func ParseFile(", "src"],
  ["archive/zip/reader.go", "archive/zip.OpenReader", "func OpenReader(", "name"],
  ["text/template/exec.go", "(*text/template.Template).execute", "func (t *Template) execute(", "data"],
  ["crypto/tls/tls.go", "crypto/tls.X509KeyPair", "func X509KeyPair(", "keyPEMBlock"],
].map(([file, id, opening, focus]) => ({ file, id, opening, focus }));

const TYPES = [
  ...["net/http.Server", "net/http.Cookie", "net/url.URL", "encoding/json.Decoder", "database/sql.Tx"],
  ...["os/exec.Cmd", "go/ast.File", "archive/zip.Reader", "text/template.Template", "crypto/tls.Config"],
];

const OTHERS = [
  { packages: "net/http/..." },
  { packages: "go/..." },
  { origin: "(*net/http.Client).do", of: "deadline" },
  { origin: "archive/zip.OpenReader", of: "f" },
  { channels: "(*os/exec.Cmd).Start" },
  { paths: "net/http.readCookies", "max-paths": 5 },
  { routes: "net/http/pprof" },
  { fuzz: "net/url" },
  { slice: "encoding/json.Unmarshal", focus: "data", depth: 2 },
  { slice: "go/parser.ParseFile", focus: "text", follow: "uses" },
];

export function writeNotes(folder) {
  const sections = {
    slice: EDITED.map(({ id, focus }) => ({ slice: id, focus, comment: `What [[${id}]] does with it.` })),
    calls: EDITED.map(({ id }) => ({ calls: id, depth: 2 })),
    callers: EDITED.map(({ id }) => ({ callers: id, depth: 1 })),
    type: TYPES.map((type) => ({ type })),
    other: OTHERS,
  };
  mkdirSync(folder);
  for (const [kind, all] of Object.entries(sections)) {
    for (const [n, section] of all.entries()) {
      writeFileSync(join(folder, `${kind}-${n}.yml`), JSON.stringify({ title: `${kind} ${n}`, sections: [section] }));
    }
  }
}

/** One note, all of whose sections but the last must be worked out again when the first of EDITED is saved. */
export function writeOneNote(folder) {
  const [{ id, focus }] = EDITED;
  const sections = [{ slice: id, focus }, { calls: id }, { callers: "net/http.ReadRequest" }];
  mkdirSync(folder);
  writeFileSync(join(folder, "slice-0.yml"), JSON.stringify({ sections }));
}
