// The language of a file, by its name. The list is closed, because sites run some blocks, such as those of "mermaid".
import { posix } from "node:path";

/** Each language, with its extensions and its whole file names. */
const LANGUAGES: Record<string, string> = {
  bash: ".sh .bash .zsh",
  c: ".c .h",
  cpp: ".cc .cpp .cxx .hpp",
  css: ".css",
  diff: ".diff .patch",
  dockerfile: ".dockerfile dockerfile containerfile",
  go: ".go",
  graphql: ".graphql .graphqls .gql",
  hcl: ".hcl .tf .tfvars .nomad",
  html: ".html .htm .gohtml",
  ini: ".ini .cfg .service",
  java: ".java",
  javascript: ".js .mjs .cjs",
  json: ".json .jsonc .avsc",
  lua: ".lua",
  makefile: ".mk makefile gnumakefile",
  markdown: ".md .markdown",
  powershell: ".ps1",
  protobuf: ".proto",
  python: ".py .star .bzl",
  ruby: ".rb",
  rust: ".rs",
  sql: ".sql",
  toml: ".toml",
  typescript: ".ts .mts",
  xml: ".xml .xsd .svg",
  yaml: ".yml .yaml",
};

export function languageOf(file: string): string {
  const name = posix.basename(file).toLowerCase();
  const named = (key: string | undefined): string | undefined =>
    Object.keys(LANGUAGES).find((language) => key && LANGUAGES[language]?.split(" ").includes(key));
  // The last try is for names such as Dockerfile.server.
  return named(posix.extname(name)) ?? named(name.split(".")[0]) ?? "text";
}
