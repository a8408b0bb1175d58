// The keys of `.yeahwoogo.yml`, declared once for the reader and for the JSON Schema.
import { DEFAULT_TARGET } from "../program/settings.ts";
import type { OptionSpecs } from "../views/options.ts";

const SITE_NAMES = ["github", "vitepress", "docusaurus", "mkdocs", "hugo", "jekyll"] as const;
export type SiteName = (typeof SITE_NAMES)[number];

export const CONFIG_KEYS = {
  root: { type: "string", default: ".", description: "The Go tree. It may hold several modules, or none." },
  notes: { type: "string", default: "notes", description: "The folder of notes." },
  out: { type: "string", default: "docs/notes", description: "The folder that pages are written to." },
  embed: {
    type: "list",
    default: [],
    description: "Globs of your own Markdown and MDX files, whose live blocks are kept current.",
  },
  title: { type: "string", default: "Notes", description: "The title of the index page." },
  site: { type: "choice", choices: SITE_NAMES, default: "github", description: "What will show the pages." },
  "fold-shortcode": {
    type: "string",
    default: null,
    description: "For Hugo, which drops raw HTML: the site's shortcode that opens and closes folded content.",
  },
  diagrams: {
    type: "choice",
    choices: ["mermaid", "svg", "png"],
    default: "mermaid",
    description: "Mermaid text, or pictures drawn by mermaid-cli.",
  },
  templates: {
    type: "string",
    default: null,
    description: "A folder whose .hbs files replace the built-in templates of the same name.",
  },
  links: {
    type: "string",
    default: null,
    description: "The address of a source file, with {path}, {relative}, {line}.",
  },
  dependencies: {
    type: "choice",
    choices: ["read", "ignore"],
    default: "read",
    description: "Whether to read GOROOT and the module cache, or only the project and vendor/.",
  },
  review: {
    type: "choice",
    choices: ["optional", "required"],
    default: "optional",
    description: "Whether every section with prose must carry a stamp that fits the code.",
  },
  exclude: { type: "list", default: [], description: "Globs of files to leave out, relative to root." },
} as const satisfies OptionSpecs;

const GOOS =
  "aix android darwin dragonfly freebsd hurd illumos ios js linux netbsd openbsd plan9 solaris wasip1 windows zos";
const GOARCH = "386 amd64 arm arm64 loong64 mips mips64 mips64le mipsle ppc64 ppc64le riscv64 s390x sparc64 wasm";

export const BUILD_KEYS = {
  goos: { type: "choice", choices: GOOS.split(" "), default: DEFAULT_TARGET.goos, description: "The target system." },
  goarch: {
    type: "choice",
    choices: GOARCH.split(" "),
    default: DEFAULT_TARGET.goarch,
    description: "The target processor.",
  },
  cgo: { type: "boolean", default: DEFAULT_TARGET.cgo, description: 'Whether files that import "C" count.' },
  tags: { type: "list", default: DEFAULT_TARGET.tags, description: "Build tags that are set." },
  tests: { type: "boolean", default: DEFAULT_TARGET.tests, description: "Whether _test.go files count." },
} as const satisfies OptionSpecs;

export const LAYER_NAMES = ["service", "store", "client", "model"] as const;
