// Edits of Go code: those that no stamp may notice, and those that change what a line means.
import { checkerOf } from "../../../src/resolve/checker.ts";
import { fieldOfKey } from "../../../src/resolve/composites.ts";
import { walk } from "../../../src/syntax/walk.ts";

/** Makes a function that picks one of some choices, the same for the same seed. */
export function picker(seed) {
  let state = seed;
  return (choices) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return choices[(state >>> 8) % choices.length];
  };
}

function applied(text, edits) {
  return edits
    .toSorted((a, b) => a[0] - b[0] || a[1] - b[1])
    .reduceRight((all, [start, end, added]) => all.slice(0, start) + added + all.slice(end), text);
}

function isLocal(checker, ident) {
  const parent = checker.parentOf(ident);
  if (ident.name === "_" || (parent.kind === "Selector" && parent.name === ident)) return false;
  if (parent.kind === "Branch" || parent.kind === "Labeled" || checker.locals.declaredBy(ident)) return true;
  if (parent.kind === "FuncDecl" || (parent.kind === "Field" && parent.type !== ident)) return false;
  if (parent.kind === "KeyValue" && parent.key === ident && fieldOfKey(checker, parent) !== undefined) return false;
  return checker.locals.visibleAt(ident.name, ident.start) !== undefined;
}

/** A function with `suffix` after each local and label, and with new comments, line breaks and parentheses. */
export function respelled(declaration, pick, suffix) {
  const checker = checkerOf(declaration);
  const edits = [];
  const insert = (at, text) => edits.push([at, at, text]);
  walk(checker.tree.root, (node) => {
    const parent = checker.parentOf(node);
    if (node.kind === "Ident" && isLocal(checker, node))
      edits.push([node.end - 1, node.end, node.name.at(-1) + suffix]);
    if (parent?.kind === "Block") insert(node.start, pick(["", "", "\n\n", "/* return */ ", "// if x { break }\n"]));
    if (parent?.kind === "Call" && parent.args.includes(node)) insert(node.start, pick(["", "", "\n\t", " /* ( */ "]));
    if (parent?.kind === "Binary" && parent.y === node) insert(node.start, pick(["", "\n", "  "]));
    if (parent?.kind === "If" && parent.condition === node && pick([true, false])) {
      insert(node.start, "(");
      insert(node.end, ")");
    }
  });
  return pick(["", "// A new comment.\n"]) + applied(declaration.text, edits);
}

/** Respells every function, and moves some to the end of their file or into a new file. `tree` has the files' texts. */
export function harmlessEdit(program, tree, pick, suffix) {
  const result = { ...tree };
  for (const file of program.packages().flatMap((each) => each.files())) {
    const header = file.text.slice(0, file.text.length - file.code.length);
    let [kept, last, moved] = [file.text, "", ""];
    for (const declaration of file.declarations().filter(({ keyword }) => keyword === "func")) {
      const text = respelled(declaration, pick, suffix);
      const way = declaration.name === "init" ? "stays" : pick(["stays", "stays", "last", "moved"]);
      kept = kept.replace(declaration.text, () => (way === "stays" ? text : ""));
      if (way === "last") last = `\n\n${text}${last}`;
      if (way === "moved") moved += `\n\n${text}`;
    }
    result[file.relative] = `${kept}${last}\n`.replaceAll("\n", pick(["\n", "\r\n"]));
    if (moved) result[file.relative.replace(/[^/]*$/, (name) => pick(["a_", "z_"]) + name)] = `${header}${moved}\n`;
  }
  return result;
}

const OTHER = { "==": "!=", "<": "<=", ">": ">=", "&&": "||", "+": "-", "++": "--", "+=": "-=", break: "continue" };
const SWAPS = { ...OTHER, ...Object.fromEntries(Object.entries(OTHER).map(([a, b]) => [b, a])), "!": "" };

/** Every text that differs from a declaration's in one operator, literal, member or operand at an offset that `within` accepts. */
export function meaningfulEdits(declaration, within) {
  const checker = checkerOf(declaration);
  const { text } = declaration;
  const edits = [];
  const swap = (from, word) => {
    const at = text.indexOf(word, from);
    if (word in SWAPS) edits.push([at, at + word.length, SWAPS[word]]);
  };
  walk(checker.tree.root.body, (node) => {
    if (node.kind === "Literal") edits.push([node.start, node.end, node.text === "7" ? "8" : "7"]);
    if (node.kind === "Selector") edits.push([node.name.start, node.end, `${node.name.name}X`]);
    if (node.kind === "Binary" || node.kind === "IncDec") swap(node.x.end, node.op);
    if (node.kind === "Assign") swap(node.left.at(-1).end, node.op);
    if (node.kind === "Unary" || node.kind === "Branch") swap(node.start, node.op ?? node.keyword);
    if (node.kind !== "Call") return;
    const [first, second] = node.args.map((each) => declaration.source(each));
    if (second && first !== second) edits.push([node.args[0].start, node.args[1].end, `${second}, ${first}`]);
    if (first) edits.push([node.args[0].start, node.args[0].start, "nil, "]);
  });
  return edits.filter(([start]) => within(start)).map((edit) => applied(text, [edit]));
}
