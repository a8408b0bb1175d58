// Prepares a table for a narrow screen, where the styles stack the cells of a row, each under its column's name.
import type { Element } from "hast";
import { visit } from "unist-util-visit";

/** Two columns fit on a phone. */
const MOST_COLUMNS = 2;

export function labelCells(table: Element, textOf: (cell: Element) => string): void {
  // It may scroll sideways, which the keyboard must be able to do.
  table.properties.tabIndex = 0;
  const rows: Element[][] = [];
  visit(table, { tagName: "tr" }, ({ children }) => {
    rows.push(children.filter((cell) => cell.type === "element"));
  });
  const [head = [], ...body] = rows;
  const isGrid = head.every(({ tagName }) => tagName === "th") && body.every(({ length }) => length === head.length);
  if (!isGrid || head.length <= MOST_COLUMNS) return;
  table.properties.className = ["stacks"];
  const names = head.map(textOf);
  for (const row of body) for (const [at, cell] of row.entries()) cell.properties.dataColumn = names[at];
}
