// Builds what the preview's pages load in the browser. Mermaid comes as its authors' own reduced build, which
// installs in a thirtieth of the space of the whole and has every kind of diagram that the views draw.
import { copyFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";

const MERMAID = "@mermaid-js/tiny/dist/mermaid.tiny.js";

/** Writes the folder `preview` in `dist`. Returns the paths of the files that went into it, from `root`. */
export async function buildPreviewAssets(root, dist) {
  const browser = "src/preview/browser";
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: [`${browser}/main.ts`, `${browser}/main.css`].map((path) => ({ in: path, out: "preview" })),
    outdir: join(dist, "preview"),
    bundle: true,
    minify: true,
    target: ["chrome123", "firefox120", "safari17.5"],
    metafile: true,
    logLevel: "error",
  });
  copyFileSync(createRequire(import.meta.url).resolve(MERMAID), join(dist, "preview/mermaid.js"));
  return [...Object.keys(metafile.inputs), `node_modules/${MERMAID}`];
}
