// Runs only when named: the graph of twenty million lines takes longer than all the other jobs together.
import { growth } from "./large.mjs";
import { wholeGraph } from "./whole.mjs";

export async function* figures() {
  yield growth("graph ./...", wholeGraph, 12);
}
