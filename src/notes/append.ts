// Adds a section to the text of a note. The new lines are spliced in, so the rest of the text stays as written.
import {
  Document,
  isMap,
  isScalar,
  isSeq,
  type Pair,
  type ParsedNode,
  parseDocument,
  Scalar,
  visit,
  type YAMLSeq,
} from "yaml";

/** Prints YAML the way people write notes: lists of names on one line, and no text folded. */
export function printYaml(value: unknown, flow = false): string {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
    Scalar(_, scalar) {
      if (flow && String(scalar.value).includes("\n")) scalar.type = Scalar.QUOTE_DOUBLE;
    },
  });
  const style = flow ? "flow" : "any";
  return document.toString({
    lineWidth: 0,
    flowCollectionPadding: false,
    collectionStyle: style,
    doubleQuotedAsJSON: true,
  });
}

/** `text` must be valid YAML with LF line ends. Null if the note has no list of sections that could be added to. */
export function withSection(text: string, section: object): string | null {
  const top = parseDocument(text, { uniqueKeys: false }).contents;
  const ended = text === "" || text.endsWith("\n") ? text : `${text}\n`;
  if (top === null || (isScalar(top) && top.source === "")) return ended + printYaml({ sections: [section] });
  if (!isMap(top)) return null;
  const pair = top.items.find(({ key }) => isScalar(key) && key.value === "sections");
  const list = pair?.value;
  if (isSeq(list) && list.items.length > 0) {
    return list.flow ? intoFlowList(text, list, section) : intoBlockList(ended, list.range[0], list.range[1], section);
  }
  if (top.flow) return isSeq(list) ? intoFlowList(text, list, section) : null;
  const indent = " ".repeat(columnOf(text, top.range[0]));
  if (!pair) return insert(ended, pastLine(ended, top.range[1] - 1), indented({ sections: [section] }, indent));
  return isSeq(list) || (isScalar(list) && list.value === null) ? inPlaceOfNothing(ended, pair, indent, section) : null;
}

function columnOf(text: string, offset: number): number {
  return offset - (offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1);
}

const pastLine = (text: string, offset: number): number => text.indexOf("\n", offset) + 1;
const insert = (text: string, at: number, piece: string): string => text.slice(0, at) + piece + text.slice(at);
const indented = (value: unknown, indent: string): string => printYaml(value).replace(/^(?=.)/gm, indent);

/** Inserts the section after the list's last indented line, comments included, spaced like the other sections. */
function intoBlockList(text: string, start: number, end: number, section: object): string {
  const indent = " ".repeat(columnOf(text, start));
  const deeper = new RegExp(`(?:\\n*${indent} +\\S.*\\n)*`, "y");
  // The parser's range for the list includes the comments above the next key.
  const content = text.slice(0, end).split("\n");
  while (/^\s*(?:#|$)/.test(content.at(-1) ?? "-")) content.pop();
  deeper.lastIndex = pastLine(text, content.join("\n").length);
  deeper.test(text);
  const spaced = new RegExp(`\\n\\n(?:${indent}#.*\\n)*${indent}- `).test(text.slice(start, end));
  return insert(text, deeper.lastIndex, (spaced ? "\n" : "") + indented([section], indent));
}

function intoFlowList(text: string, list: YAMLSeq.Parsed, section: object): string {
  const last = list.items.at(-1);
  const item = printYaml(section, true).trimEnd();
  return last ? insert(text, last.range[1], `, ${item}`) : insert(text, list.range[0] + 1, item);
}

/** For `sections:`, `sections: []` and `sections: null`. */
function inPlaceOfNothing(
  text: string,
  { key, value }: Pair<ParsedNode, ParsedNode | null>,
  indent: string,
  section: object,
): string {
  const [start, end] = value?.range ?? [0, 0];
  const emptied = start === end ? text : text.slice(0, start).trimEnd() + text.slice(end);
  return insert(emptied, pastLine(emptied, key.range[1]), indented([section], `${indent}  `));
}
