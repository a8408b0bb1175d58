// The licence notices of the packages that the build copies into dist/.
import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

/** The other licences on the list are also those of packages that have a notice of their own. */
function inlinedInMermaid() {
  const { version, packages } = require("./mermaid-inlined.json");
  const apache = join(dirname(require.resolve("typescript/package.json")), "LICENSE");
  return [
    `Mermaid ${version} holds these libraries. The terms of the MIT, ISC and BSD licences stand elsewhere in this file.`,
    Object.entries(packages)
      .map(([name, notice]) => `${name}: ${notice}`)
      .join("\n"),
    readFileSync(apache, "utf8").trim(),
  ];
}

/** The SDK's build copies these into its own files, without their notices. */
const INLINED_IN_MCP = `It holds these libraries. The terms of the MIT and BSD licences stand elsewhere in this file.

ajv: MIT; Copyright (c) 2015-2021 Evgeny Poberezkin
ajv-formats: MIT; Copyright (c) 2020 Evgeny Poberezkin
content-type: MIT; Copyright (c) 2015 Douglas Christopher Wilson
fast-deep-equal: MIT; Copyright (c) 2017 Evgeny Poberezkin
fast-uri: BSD-3-Clause; Copyright (c) 2011-2021 Gary Court; Copyright (c) 2021-present The Fastify team
json-schema-traverse: MIT; Copyright (c) 2017 Evgeny Poberezkin`;

const INLINED = { "@mermaid-js/tiny": inlinedInMermaid, "@modelcontextprotocol/server": () => [INLINED_IN_MCP] };

/** `paths` are the absolute paths of bundled files. Throws for a package that states no licence. */
export function noticesFor(paths) {
  const folders = paths.flatMap((path) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0] ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const files = readdirSync(folder).filter((file) => /^(?:licen[cs]e|notice)/i.test(file));
    if (!license && files.length === 0) throw new Error(`${name} states no licence`);
    const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
    const inlined = INLINED[name]?.() ?? [];
    return [`${name} ${version}${license ? ` (${license})` : ""}`, ...texts, ...inlined].join("\n\n");
  });
  return `This package holds code from the following packages.\n\n${notices.sort().join(`\n\n${"-".repeat(80)}\n\n`)}\n`;
}
