// Finds a documentation site in a repository by its configuration file, and the folder that its pages belong in.
// Looks two folders deep. No configuration is executed, so a computed content folder is taken to be the default.
import { join } from "node:path";
import type { SiteName } from "../../notes/config-keys.ts";
import { disk } from "../../program/files.ts";

export interface FoundSite {
  site: SiteName;
  /** Absolute paths: the file that identifies the site, and the folder of the site's Markdown. */
  evidence: string;
  content: string;
}

const PASSED_OVER = /^[._]|^(?:node_modules|vendor|testdata|third_party|examples?|themes)$/;
const DEPTH = 2;

function siteIn(folder: string): FoundSite | null {
  const names = (disk.list(folder) ?? []).map(({ name }) => name).sort();
  const named = (pattern: RegExp): string | undefined => names.find((name) => pattern.test(name));
  const text = (name: string): string => String(disk.read(join(folder, name)) ?? "");
  const found = (site: SiteName, evidence: string, key: string, usual: string): FoundSite => {
    const content =
      new RegExp(`(?:^|[\\s{,])${key}\\s*[:=]\\s*["']?([\\w./-]+)`, "m").exec(
        text(evidence).replace(/^\s*(?:#|\/\/).*/gm, ""),
      )?.[1] ?? usual;
    return { site, evidence: join(folder, evidence), content: join(folder, content) };
  };
  if (names.includes(".vitepress")) {
    const config = disk.list(join(folder, ".vitepress"))?.find(({ name }) => /^config\.m?[jt]s$/.test(name));
    return found("vitepress", join(".vitepress", config?.name ?? ""), "srcDir", ".");
  }
  const docusaurus = named(/^docusaurus\.config\.[cm]?[jt]s$/);
  if (docusaurus) return found("docusaurus", docusaurus, "docs:\\s*\\{[^{}]*?\\bpath", "docs");
  const mkdocs = named(/^mkdocs\.ya?ml$/);
  if (mkdocs) return found("mkdocs", mkdocs, "docs_dir", "docs");
  // A service has a config.toml too, so that name alone proves nothing.
  const hasHugoFolders = names.includes("content") && named(/^(?:layouts|themes|archetypes)$/) !== undefined;
  const old = named(/^config\.(?:toml|ya?ml)$/);
  const isOldHugo =
    old && (hasHugoFolders || (/^baseURL\b/m.test(text(old)) && /^(?:theme|languageCode)\b/m.test(text(old))));
  const hugo =
    named(/^hugo\.(?:toml|ya?ml|json)$/) ?? (isOldHugo ? old : hasHugoFolders ? named(/^config$/) : undefined);
  if (hugo) return found("hugo", hugo, "contentDir", "content");
  const jekyll = named(/^_config\.ya?ml$/);
  return jekyll ? found("jekyll", jekyll, "source", ".") : null;
}

/** The nearest site at or below one of the folders, which are tried in turn. */
export function findSite(folders: readonly string[]): FoundSite | null {
  for (const top of new Set(folders)) {
    const depths = new Map([[top, 0]]);
    for (const [folder, depth] of depths) {
      const found = siteIn(folder);
      if (found) return found;
      const below = depth < DEPTH ? (disk.list(folder) ?? []) : [];
      const names = below.filter(({ kind, link, name }) => kind === "folder" && !link && !PASSED_OVER.test(name));
      for (const name of names.map((each) => each.name).sort()) depths.set(join(folder, name), depth + 1);
    }
  }
  return null;
}
