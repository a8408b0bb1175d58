import Handlebars from "handlebars";
import { suggest } from "../notes/fields.ts";
import { MistakeError, mistakeAt, reasonOf, type TextFile } from "../notes/mistake.ts";

type Call = hbs.AST.MustacheStatement | hbs.AST.BlockStatement | hbs.AST.SubExpression;

const BUILT_IN_HELPERS = ["if", "unless", "each", "with", "lookup"];
/** Without arguments any other name is a variable, so that data may have a field called `code` or `doc`. */
const HELPERS_WITHOUT_ARGUMENTS = ["diagrams"];

function isPath(node: hbs.AST.Expression): node is hbs.AST.PathExpression {
  return node.type === "PathExpression";
}

/** Routes each `{{…}}` through the `text` helper, and rejects unknown helpers and partials. */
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

/** Throws a MistakeError at the first mistake. */
export function parseTemplate(
  file: TextFile,
  helpers: readonly string[],
  partials: readonly string[],
): hbs.AST.Program {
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
  new Preparer([...BUILT_IN_HELPERS, ...helpers], [...partials, ...inline], ({ loc: { start, end } }, message, hint) =>
    refuse(start.line, start.column, end.column - start.column, message, hint),
  ).accept(tree);
  return tree;
}
