// Diagrams of every kind that are too wide for a column as they are, each in its own way.
const range = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const NOUNS = ["Order", "Warehouse", "PaymentMethod", "Id", "SubscriptionRenewal", "Tax", "ShipmentTracking"];
const noun = (at) => NOUNS[at % NOUNS.length];
export const nameAt = (at) => `${noun(at * 3).toLowerCase()}.${noun(at + 1)}Service.Load${noun(at * 5)}${at}`;
const boxes = (count) => range(count, (at) => ({ key: `k${at}`, label: nameAt(at) }));
const arrow = (from, to, label) => ({ from: `k${from}`, to: `k${to}`, label });
const message = (from, to, label) => ({ kind: "message", arrow: "call", ...arrow(from, to, label) });
const chart = (direction, count, edges, rest = {}) => ({
  kind: "flowchart",
  direction,
  nodes: boxes(count),
  edges,
  ...rest,
});
/** Six branches, each `depth` calls long. */
const branches = (depth) =>
  range(6 * depth, (at) => arrow(Math.max(0, at - 5), at + 1, at % 4 ? undefined : "interface"));

export const WIDE = {
  "a chain across": chart(
    "LR",
    9,
    range(8, (at) => arrow(at, at + 1)),
  ),
  "a fan downwards": chart(
    "TD",
    13,
    range(12, (at) => arrow(0, at + 1, "go")),
  ),
  "a deep and broad tree": chart("LR", 49, [...branches(8), arrow(40, 4, "recursive"), arrow(9, 9, "recursive")], {
    grows: "along",
  }),
  "a tree of callers": chart(
    "LR",
    49,
    branches(8).map(({ from, to }) => ({ from: to, to: from })),
    { grows: "against" },
  ),
  "many long paths": chart("LR", 50, [...branches(8), ...range(6, (at) => arrow(43 + at, 49))], { paths: [] }),
  "labels without a space": {
    ...chart("LR", 3, [arrow(0, 1, "世界".repeat(60)), arrow(1, 2, "W".repeat(200))]),
    nodes: boxes(3).map((box) => ({ ...box, label: "m".repeat(300), caption: "<-&|".repeat(40) })),
  },
  "a type among many": {
    kind: "class",
    classes: boxes(19).map((box, at) => ({
      ...box,
      isInterface: at % 3 === 1,
      members: at > 0 ? [] : [`hook func(${range(4, nameAt).join(", ")}) error`, "Close()"],
    })),
    relations: range(18, (at) =>
      at < 12 ? { ...arrow(0, at + 1, "first, second"), kind: "field" } : { ...arrow(at + 1, 0), kind: "implements" },
    ),
  },
  "selects of many cases": {
    kind: "state",
    states: boxes(25).map((box, at) => (at % 8 ? box : { ...box, label: "select" })),
    transitions: [
      { from: null, to: "k0" },
      ...range(24, (at) => at).flatMap((at) =>
        at % 8
          ? [arrow(at - (at % 8), at, `case <-${nameAt(at)}`), arrow(at, at - (at % 8) + 8)]
          : arrow(at, at, "default"),
      ),
      { from: "k24", to: null },
    ],
  },
  "many participants": {
    kind: "sequence",
    participants: boxes(18),
    steps: range(16, (at) => [message(at >> 1, at + 1, `Load${noun(at)}`), message(at + 1, 17, "reads orders")]).flat(),
  },
  "a choice of many in a loop": {
    kind: "sequence",
    participants: boxes(21),
    steps: [
      { kind: "note", over: "k0", label: range(4, nameAt).join(", ") },
      {
        kind: "loop",
        label: "for i := 0; i < len(subscriptionRenewals); i++",
        steps: [
          {
            kind: "alt",
            branches: [
              { label: "if a || b", steps: range(11, (at) => message(0, at + 1, `jobs <- ${nameAt(at)}`)) },
              ...range(8, (at) => ({ label: `case <-${nameAt(at)}`, steps: [message(at + 12, at + 12, "Close")] })),
            ],
          },
        ],
      },
    ],
  },
};
