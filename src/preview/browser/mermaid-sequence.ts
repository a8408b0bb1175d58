// Regroups what Mermaid draws for a sequence diagram, so that each arrow is one thing to click, and so that the
// diagram can be read while only a part of it is in sight.
import { stepId } from "../shapes.ts";
import { svgElement } from "./elements.ts";

/** A generous guess, since the picture is not laid out yet. */
const CHARACTER_WIDTH = 10;
/** A shorter arrow or a narrower block is seen whole, and keeps its label in the middle. */
const LONG = 420;

/** Moves a label from the middle of a long stretch to its start, where the eye looks for it. */
function moveToStart(label: Element, from: number, to: number): void {
  if (Math.abs(to - from) < Math.max(LONG, CHARACTER_WIDTH * (label.textContent?.length ?? 0))) return;
  for (const part of [label, ...label.children]) part.setAttribute("x", String(from + Math.sign(to - from) * 14));
  label.setAttribute("text-anchor", to > from ? "start" : "end");
}

/** The arrows, the notes and the labels of blocks, each with an ID. */
export function stepsIn(svg: SVGSVGElement): Map<string, Element> {
  const steps = new Map<string, Element>();
  const counts = { message: 0, note: 0 };
  const numberOf = (step: Element): number => Number(step.getAttribute("data-id")?.slice(1));
  // Mermaid draws all notes first. They are put in order, which Tab and the search then follow.
  for (const step of [...svg.querySelectorAll("[data-et=message], [data-et=note]")].sort(
    (a, b) => numberOf(a) - numberOf(b),
  )) {
    const kind = step.matches("[data-et=note]") ? "note" : "message";
    steps.set(stepId(kind, counts[kind]++), svg.appendChild(kind === "note" ? step : arrowOf(step)));
  }
  for (const block of svg.querySelectorAll("[data-et=control-structure]")) {
    const top = block.querySelector("line");
    for (const label of block.querySelectorAll("text:is(.loopText, .sectionTitle)")) {
      // The block's kind stands in a tab at its left.
      if (top) moveToStart(label, top.x1.baseVal.value + 50, top.x2.baseVal.value);
      steps.set(`block ${steps.size}`, label);
    }
  }
  return steps;
}

/** Groups an arrow with the lines of its label, and with a wider copy that is easier to click. */
function arrowOf(line: Element): Element {
  const parts = [line];
  while (parts[0]?.previousElementSibling?.matches(".messageText")) parts.unshift(parts[0].previousElementSibling);
  if (line instanceof SVGLineElement)
    for (const label of parts.slice(0, -1)) moveToStart(label, line.x1.baseVal.value, line.x2.baseVal.value);
  const course = ["x1", "y1", "x2", "y2", "d"].flatMap((name) =>
    line.hasAttribute(name) ? [[name, line.getAttribute(name)]] : [],
  );
  const reach = svgElement(line.localName, { class: "reach", ...Object.fromEntries(course) });
  return svgElement("g", { class: "arrow" }, ...parts, reach);
}

/** Gathers the participants above all else, on a ground of their own. Null unless they are all boxes in one row. */
export function headOf(svg: SVGSVGElement): { element: Element; height: number } | null {
  const boxes = [...svg.querySelectorAll<SVGRectElement>("rect.actor-top")];
  const isRow = boxes.every(({ y }) => y.baseVal.value === 0);
  if (boxes.length === 0 || !isRow || boxes.length !== svg.querySelectorAll("line.actor-line").length) return null;
  const { x, y, width } = svg.viewBox.baseVal;
  const height = Math.max(...boxes.map((box) => box.height.baseVal.value)) - y;
  const ground = svgElement("rect", { class: "ground", x, y: y - 1, width, height: height + 2 });
  const participants = boxes
    .sort((a, b) => a.x.baseVal.value - b.x.baseVal.value)
    .flatMap((box) => box.parentElement ?? []);
  return { element: svg.appendChild(svgElement("g", { class: "pinned" }, ground, ...participants)), height };
}
