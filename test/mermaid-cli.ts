// A package that stands in for mermaid-cli, for tests of how it is found and run.
import { projectOf } from "./project.ts";

/** Returns its folder. A picture is "drawn: " and the diagram's text, unless `render` is another function body. */
export function mockMermaidCli(folder?, render = 'return { data: Buffer.from("drawn: " + text) }') {
  const manifest = {
    name: "@mermaid-js/mermaid-cli",
    version: "11.0.0",
    type: "module",
    bin: { mmdc: "src/cli.js" },
    dependencies: { puppeteer: "24.0.0" },
    bundleDependencies: ["puppeteer"],
  };
  const files = {
    "package.json": JSON.stringify(manifest),
    "src/cli.js": "#!/usr/bin/env node\n",
    "src/index.js": `export async function renderMermaid(browser, text) { ${render} }`,
    "node_modules/puppeteer/package.json": '{ "name": "puppeteer", "version": "24.0.0" }',
    "node_modules/puppeteer/index.js": "exports.launch = async () => ({ close() {} });",
  };
  return projectOf(files, folder).root;
}
