// Loads and runs Handlebars templates: the built-in ones, and a project's replacements.

import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import Handlebars from "handlebars";
import { suggest } from "../notes/fields.ts";
import { type Mistake, MistakeError, mistakeIn, reasonOf, type TextFile } from "../notes/mistake.ts";
import { readTextFile } from "../notes/text-file.ts";
import { disk } from "../program/files.ts";
import { parseTemplate } from "./template-syntax.ts";

export type Helpers = Record<string, Handlebars.HelperDelegate>;

/** Partials that include each other twice over would otherwise run for years. */
const MAX_PARTIAL_CALLS = 200_000;

/** This file is two folders below the package's root in src/, and one in dist/. */
function builtInFolder(): string {
  const parent = dirname(dirname(fileURLToPath(import.meta.url)));
  return join(existsSync(join(parent, "templates")) ? parent : dirname(parent), "templates");
}

/** Warns of each file that replaces no built-in template and that no other template names: it is likely misspelt. */
function unusedAmong(paths: string[], builtIn: string[]): Mistake[] {
  const texts = new Map(paths.map((path) => [path, readTextFile(path, [])?.text ?? ""]));
  return paths.flatMap((path) => {
    const name = basename(path, ".hbs");
    if (builtIn.includes(name) || [...texts].some(([other, text]) => other !== path && text.includes(name))) return [];
    const message = "this template replaces no built-in one, and no other includes it";
    return { ...mistakeIn(path, message, suggest(name, builtIn, "built-in templates")), severity: "warning" };
  });
}

export class Templates {
  readonly warnings: Mistake[];
  private readonly handlebars = Handlebars.create();
  private readonly paths = new Map<string, string>();
  private readonly compiled = new Map<string, Handlebars.TemplateDelegate>();
  private helperNames: string[] = [];
  private partialCalls = 0;

  /** `folder` holds the project's replacements. */
  constructor(folder: string | null) {
    // The `log` helper would print to the terminal without our filter for control characters.
    this.handlebars.unregisterHelper("log");
    const builtIn = builtInFolder();
    for (const file of readdirSync(builtIn)) this.add(builtIn, file);
    const builtInNames = [...this.paths.keys()];
    if (folder) for (const { name, kind } of disk.list(folder) ?? []) if (kind === "file") this.add(folder, name);
    const own = [...this.paths.values()].filter((path) => dirname(path) !== builtIn && !basename(path).startsWith("."));
    this.warnings = unusedAmong(own.sort(), builtInNames);
  }

  /** Throws a MistakeError for a mistake in a template. */
  render(name: string, variables: unknown, helpers: Helpers, data: Record<string, unknown> = {}): string {
    this.helperNames = Object.keys(helpers);
    this.partialCalls = 0;
    return this.run(name, variables, {
      helpers,
      data,
      allowProtoPropertiesByDefault: false,
      allowProtoMethodsByDefault: false,
    });
  }

  private add(folder: string, file: string): void {
    if (!file.endsWith(".hbs")) return;
    const name = file.slice(0, -".hbs".length);
    this.paths.set(name, join(folder, file));
    this.handlebars.registerPartial(name, (variables, options) => this.run(name, variables, options));
  }

  private run(name: string, variables: unknown, options?: Handlebars.RuntimeOptions): string {
    const template = this.compiled.get(name) ?? this.compile(name);
    try {
      if (++this.partialCalls > MAX_PARTIAL_CALLS) throw new RangeError();
      return template(variables, options);
    } catch (error) {
      if (error instanceof MistakeError) throw error;
      const reason =
        error instanceof RangeError ? "it includes itself without end, or writes too much" : reasonOf(error);
      throw new MistakeError([mistakeIn(this.paths.get(name) ?? null, `the template failed: ${reason}`)], 1);
    }
  }

  private compile(name: string): Handlebars.TemplateDelegate {
    const tree = parseTemplate(this.read(name), this.helperNames, [...this.paths.keys()]);
    const template = this.handlebars.compile(tree);
    this.compiled.set(name, template);
    return template;
  }

  private read(name: string): TextFile {
    const path = this.paths.get(name);
    const mistakes: Mistake[] = [];
    if (!path) mistakes.push(mistakeIn(null, `there is no template ${name}.hbs`));
    // Otherwise a symbolic link could pull any file of the machine into a page.
    else if (!disk.realPath(path)?.endsWith(".hbs"))
      mistakes.push(mistakeIn(path, "the link does not lead to a .hbs file"));
    const file = path && mistakes.length === 0 ? readTextFile(path, mistakes) : null;
    if (!file) throw new MistakeError(mistakes, 1);
    return file;
  }
}
