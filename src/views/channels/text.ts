// A conversation for the terminal: each goroutine's steps as an outline, and then the channels.
import { communicates, isOperation, isRepeat, type Operation, type Step } from "../../analysis/channels/script.ts";
import type { StateDiagram } from "../diagram.ts";
import { gapsText } from "../gaps.ts";
import { placeText, type TextTree, treeText } from "../tree-text.ts";
import type { Style } from "../view.ts";
import { statesOf } from "./states.ts";
import type { ChannelRow, Wording } from "./wording.ts";

/** `states` are the IDs of the goroutines whose states are listed too. */
export function conversationText(wording: Wording, states: readonly string[], style: Style): string {
  const { goroutines, channels, gaps } = wording.conversation;
  const parts = goroutines.map((goroutine) => {
    const label = style.bold(wording.goroutine(goroutine.id)) + placeText(goroutine, style);
    const children = outline(goroutine.steps, goroutine.id, wording, style, false);
    if (states.includes(goroutine.id))
      children.push({ label: style.dim("states"), children: transitionsOf(statesOf(goroutine.steps, wording), style) });
    return treeText({ label, children }, style);
  });
  const rows = channels.map((channel) => rowText(wording.row(channel), style));
  const warnings = channels.flatMap(({ label, warning }) =>
    warning ? `${style.yellow(`${label}: ${warning}.`)}\n` : [],
  );
  const isSilent = goroutines.length === 1 && channels.length === 0;
  return [
    ...parts,
    rows.join(""),
    warnings.join(""),
    isSilent ? "It starts no goroutine and uses no channel.\n" : "",
    gaps.length > 0 ? `${gapsText(gaps, style).slice(1).join("\n")}\n` : "",
  ]
    .filter(Boolean)
    .join("\n");
}

function transitionsOf({ states, transitions }: StateDiagram, style: Style): TextTree[] {
  const name = (key: string | null, end: string): string => states.find((state) => state.key === key)?.label ?? end;
  return transitions.map(({ from, to, label }) => ({
    label: `${name(from, "start")} ${style.dim("→")} ${name(to, "end")}${label ? style.dim(`  (${label})`) : ""}`,
    children: [],
  }));
}

function rowText({ label, site, type, buffer, senders, receivers, closers }: ChannelRow, style: Style): string {
  const size = buffer === "none" ? ", unbuffered" : buffer && `, buffer ${buffer}`;
  const parties = Object.entries({ "sent on by": senders, "received by": receivers, "closed by": closers });
  const children = parties.flatMap(([role, names]) =>
    names.length > 0 ? { label: `${style.dim(role)} ${names.join(", ")}`, children: [] } : [],
  );
  return treeText({ label: `${style.cyan(label)}  chan ${type}${size}${placeText(site, style)}`, children }, style);
}

/** Jumps are shown only where they end a case or leave an endless loop. */
function outline(steps: readonly Step[], self: string, wording: Wording, style: Style, jumps: boolean): TextTree[] {
  const leaf = (label: string): TextTree[] => [{ label, children: [] }];
  const below = (inner: readonly Step[], shown = jumps): TextTree[] => outline(inner, self, wording, style, shown);
  const partners = (operation: Operation): string => {
    const text = wording.partners(operation, self);
    return text && style.dim(`  ${text}`);
  };
  return steps.flatMap((step): TextTree[] => {
    if (isOperation(step)) return leaf(wording.operation(step) + partners(step));
    if (step.kind === "start") return leaf(`${style.magenta(step.how)} ${wording.goroutine(step.goroutine)}`);
    if (step.kind === "wait") return leaf(step.text);
    if (step.kind === "call") {
      if (isRepeat(step)) return leaf(style.dim(`${step.callee}, as above`));
      const name = step.occurrence ? step.callee : step.name;
      const children = [...below(step.steps, false), ...below(step.deferred, false)];
      return name ? [{ label: style.dim(`in ${name}`), children }] : children;
    }
    if (step.kind === "loop")
      return [
        { label: step.label + (step.over ? partners(step.over) : ""), children: below(step.steps, step.endless) },
      ];
    if ("to" in step)
      return jumps ? leaf(step.kind === "return" || !step.to ? step.kind : `${step.kind} ${step.to}`) : [];
    const isSelect = step.kind === "select";
    const cases = step.alternatives.map(({ label, guard, steps: inner }) => ({
      label: label + (guard ? partners(guard) : ""),
      children: below(inner, jumps || isSelect || communicates(inner)),
    }));
    if (isSelect) return [{ label: "select", children: cases }];
    const hasElse =
      step.exhaustive && (cases.at(-1)?.children.length ?? 0) > 0 && !cases.at(-1)?.label.startsWith("if ");
    return cases.filter(({ children }) => hasElse || children.length > 0);
  });
}
