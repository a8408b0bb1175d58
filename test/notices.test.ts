import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { noticesFor } from "../scripts/notices.mjs";
import { REPOSITORY } from "./project.ts";

test("the notices name the libraries inside the installed Mermaid", () => {
  const manifest = join(REPOSITORY, "node_modules/@mermaid-js/tiny/package.json");
  const notices = noticesFor([manifest]);
  const { version } = JSON.parse(readFileSync(manifest, "utf8"));
  expect(notices, "run scripts/mermaid-inlined.mjs").toContain(`Mermaid ${version} holds`);
  expect(notices).toMatch(/^dagre-d3-es: MIT; .*^dompurify: .*Apache License\s+Version 2\.0/ms);
});

test("the notices name the libraries inside the installed MCP server", () => {
  const dist = join(REPOSITORY, "node_modules/@modelcontextprotocol/server/dist");
  // The validator for Cloudflare's workers is not bundled.
  const files = readdirSync(dist).filter((name) => name.endsWith(".mjs") && !name.startsWith("cfWorker"));
  const code = files.map((name) => readFileSync(join(dist, name), "utf8")).join("\n");
  const inlined = new Set([...code.matchAll(/^\/\/#region .*node_modules\/([^/]+)\//gm)].map(([, name]) => name));
  expect(inlined).toContain("ajv");
  const notices = noticesFor([dist]);
  expect([...inlined].filter((name) => !notices.includes(`\n${name}: `))).toEqual([]);
});
