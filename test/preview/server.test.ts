import { get } from "node:http";
import { expect, test } from "vitest";
import { projectOf } from "../project.ts";
import { serve } from "./serve.ts";

const FIXTURE = `
  func Place() int { return 1 }
  -- unlinked.go --
  const Key = "secret"
  -- .env --
  TOKEN=secret
  -- notes/a.yml --
  sections:
    - slice: Place
`;

/** Unlike fetch, this sends the path and the host just as they are given. */
function ask(address, path, headers = {}, method = "GET") {
  return new Promise((resolve, reject) => {
    get(address, { path, headers, method }, async (response) => {
      resolve({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() });
    }).on("error", reject);
  });
}

const eventually = (question) => expect.poll(question, { timeout: 20_000 });

test("it serves its own pages and assets, to its own host, and nothing else", async () => {
  const { address } = await serve(projectOf(FIXTURE));
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (const path of ["/", "/a.html?x", "/assets/preview.js", "/assets/search-index.js", "/source/p.go.html"])
    expect((await ask(address, path)).status, path).toBe(200);
  const foreign = [
    "/.env",
    "/p.go",
    "/notes/a.yml",
    "/source/unlinked.go.html",
    "/source/.env.html",
    "/../project/.env",
  ];
  for (const path of [...foreign, "/assets/../cli.js", "/assets/..%2fcli.js", "/source/x/../p.go.html", "/%00"])
    expect(await ask(address, path), path).toEqual({ status: 404, text: expect.not.stringContaining("secret") });
  expect((await ask(address, "/%zz")).status).toBe(400);
  expect((await ask(address, "/", {}, "POST")).status).toBe(405);
  for (const host of ["example.test", "localhost.example.test", "127.0.0.1.example.test:80"])
    expect((await ask(address, "/", { host })).status, host).toBe(403);
  expect((await ask(address, "/", { host: "localhost:9000" })).status).toBe(200);
});

test("an error is shown above the last good page, and a note that never built gets a page for its error", async () => {
  const project = projectOf(FIXTURE);
  const { address } = await serve(project);
  const page = async (name) => (await ask(address, `/${name}.html`)).text;
  project.edit("notes/a.yml", "Place", "Plce");
  await eventually(() => page("a")).toContain("<mark>Plce</mark>");
  expect(await page("a")).toMatch(/notes\/a\.yml:2:12.*Did you mean.*hljs-keyword/s);
  project.write("notes/b.yml", "sections: [slice: <Gone>]");
  await eventually(() => page("b")).toContain("<mark>&#60;Gone&#62;</mark>");
  project.edit("notes/a.yml", "Plce", "Place");
  await eventually(() => page("a")).toContain("1 error elsewhere");
  project.remove("notes/b.yml");
  await eventually(() => page("a")).not.toContain("mistake");
  expect(await page("b")).toContain("No such page");
});

test("a port that is taken or wrong, and a wrong configuration, end it with status 2", async () => {
  const project = projectOf(FIXTURE);
  const { port } = new URL((await serve(project)).address);
  const run = (...args) => project.run(["docs", "--serve", ...args], { timeout: 30_000 });
  expect(run("--port", port)).toMatchObject({ status: 2, stderr: expect.stringContaining("it is in use") });
  expect(run("--port", "70000")).toMatchObject({ status: 2, stderr: expect.stringContaining("from 0 to 65535") });
  project.write(".yeahwoogo.yml", "site: nope");
  expect(run("--port", "0")).toMatchObject({ status: 2, stderr: expect.stringContaining(".yeahwoogo.yml:1:7") });
});

test("the links of a last good page follow their lines while the code changes", async () => {
  const project = projectOf(FIXTURE);
  const { address } = await serve(project);
  const line = async () => Number(/p\.go\.html#L(\d+)/.exec((await ask(address, "/a.html")).text)?.[1]);
  const before = await line();
  project.edit("notes/a.yml", "Place", "Plce");
  await eventually(async () => (await ask(address, "/a.html")).text).toContain("<mark>Plce</mark>");
  project.edit("p.go", "func Place", "var A int\n\nfunc Place");
  await eventually(line).toBe(before + 2);
  expect((await ask(address, "/assets/search-index.js")).text).toContain("func Place");
});
