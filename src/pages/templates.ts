// Loads and runs Handlebars templates: the built-in ones, and a project's replacements. `{{value}}` is made to
// escape for Markdown, where Handlebars would escape for HTML.
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import Handlebars from "handlebars";
import { suggest } from "../notes/fields.ts";
import { type Mistake, MistakeError, mistakeAt, mistakeIn, reasonOf, type TextFile } from "../notes/mistake.ts";
import { readTextFile } from "../notes/text-file.ts";
import { disk } from "../program/files.ts";

export type Helpers = Record<string, Handlebars.HelperDelegate>;
type Call = hbs.AST.MustacheStatement | hbs.AST.BlockStatement | hbs.AST.SubExpression;

const BUILT_IN_HELPERS = ["if", "unless", "each", "with", "lookup"];
/** Without arguments any other name is a variable, so that data may have a field called `code` or `doc`. */
const HELPERS_WITHOUT_ARGUMENTS = ["diagrams"];
/** Partials that include each other twice over would otherwise run for years. */
const MAX_PARTIAL_CALLS = 200_000;

/** This file is two folders below the package's root in src/, and one in dist/. */
function builtInFolder(): string {
  const parent = dirname(dirname(fileURLToPath(import.meta.url)));
  return join(existsSync(join(parent, "templates")) ? parent : dirname(parent), "templates");
}

function isPath(node: hbs.AST.Expression): node is hbs.AST.PathExpression {
  return node.type === "PathExpression";
}

/** Routes each `{{…}}` through the `text` helper, and refuses names that are no helper's or partial's. */
class Preparer extends Handlebars.Visitor {
  constructor(
    private readonly helpers: readonly string[],
    private readonly partials: readonly string[],
    private readonly refuse: (node: hbs.AST.Node, message: string, hint: string) => never,
  ) {
    super();
  }

  override MustacheStatement(node: hbs.AST.MustacheStatement): void {
    super.MustacheStatement(node);
    const { path, params, hash, loc } = node;
    const isCall = params.length > 0 || (isPath(path) && HELPERS_WITHOUT_ARGUMENTS.includes(path.original));
    this.checkCall(node);
    const name = node.escaped ? "text" : "verbatim";
    const call = { type: "SubExpression", path, params, hash, loc };
    node.params = [isCall ? call : path];
    node.path = { type: "PathExpression", data: false, depth: 0, parts: [name], original: name, loc };
    node.escaped = false;
  }

  override BlockStatement(node: hbs.AST.BlockStatement): void {
    super.BlockStatement(node);
    this.checkCall(node);
  }

  override SubExpression(node: hbs.AST.SubExpression): void {
    super.SubExpression(node);
    this.checkCall(node);
  }

  override PartialStatement(node: hbs.AST.PartialStatement): void {
    super.PartialStatement(node);
    const { name } = node;
    if (isPath(name) && !name.data && !this.partials.includes(name.original))
      this.refuse(name, `there is no template "${name.original}"`, suggest(name.original, this.partials, "templates"));
  }

  private checkCall({ path, params }: Call): void {
    if (params.length > 0 && isPath(path) && !this.helpers.includes(path.original))
      this.refuse(path, `there is no helper "${path.original}"`, suggest(path.original, this.helpers, "helpers"));
  }
}

/** A file that replaces no built-in template, and that no other names, is most likely misspelt. */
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
    // It would print past our guard on control characters.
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
    this.helperNames = [...BUILT_IN_HELPERS, ...Object.keys(helpers)];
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
    const file = this.read(name);
    const refuse = (line: number, column: number, length: number, message: string, hint?: string): never => {
      const start = file.text.split("\n", line - 1).reduce((sum, { length }) => sum + length + 1, column);
      throw new MistakeError([mistakeAt({ file, start, end: start + length }, message, hint)], 1);
    };
    let tree: hbs.AST.Program;
    try {
      tree = Handlebars.parseWithoutProcessing(file.text);
    } catch (error) {
      const message = reasonOf(error);
      const [, line = "1", column = "0"] = /on line (\d+)/.exec(message) ?? / - (\d+):(\d+)$/.exec(message) ?? [];
      const reason =
        message
          .split("\n")
          .at(-1)
          ?.replace(/ - \d+:\d+$|^-*\^$/, "") || "unrecognised text";
      return refuse(
        Number(line),
        Number(column),
        1,
        `invalid template: ${reason}`,
        "Check that each {{ and each block is closed.",
      );
    }
    const inline = [...file.text.matchAll(/\{\{~?#\*inline\s+"([^"]+)"/g)].map((match) => match[1] ?? "");
    new Preparer(this.helperNames, [...this.paths.keys(), ...inline], ({ loc: { start, end } }, message, hint) =>
      refuse(start.line, start.column, end.column - start.column, message, hint),
    ).accept(tree);
    const template = this.handlebars.compile(tree);
    this.compiled.set(name, template);
    return template;
  }

  private read(name: string): TextFile {
    const path = this.paths.get(name);
    const mistakes: Mistake[] = [];
    if (!path) mistakes.push(mistakeIn(null, `there is no template ${name}.hbs`));
    // Otherwise a link could pull any file of the machine into a page.
    else if (!disk.realPath(path)?.endsWith(".hbs"))
      mistakes.push(mistakeIn(path, "the link does not lead to a .hbs file"));
    const file = path && mistakes.length === 0 ? readTextFile(path, mistakes) : null;
    if (!file) throw new MistakeError(mistakes, 1);
    return file;
  }
}
