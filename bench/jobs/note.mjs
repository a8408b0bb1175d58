import { againstNode, memory } from "../measure.mjs";
import { EDITED } from "../notes.mjs";
import { oneNoteTree } from "../trees.mjs";
import { saves } from "./watch.mjs";

export async function* figures() {
  const result = await saves(oneNoteTree(), EDITED.slice(0, 1));
  yield againstNode("save to page of one note, median", result.at("page", 0.5), 1);
  yield memory("watching one note", result, 300);
}
