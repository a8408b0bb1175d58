// Finds the dominators of a graph: the nodes that lie on every way from the entry to a node. It is the iterative
// algorithm of Cooper, Harvey and Kennedy, without recursion.

export interface Dominance<N> {
  successors: N[];
  /** Only those that the entry leads to. */
  predecessors: N[];
  /** The position in reverse postorder, in which only a loop's edge leads backwards. -1 if nothing leads here. */
  order: number;
  /** The nearest dominator. */
  dominator: N | null;
  /** The nodes at which a way through this node first meets a way around it. */
  frontier: N[];
  /** The nodes that this one dominates are those whose `first` lies from its `first` to its `last`. */
  first: number;
  last: number;
}

export function dominates<N extends Dominance<N>>(upper: N, lower: N): boolean {
  return upper.order >= 0 && lower.order >= 0 && upper.first <= lower.first && lower.first <= upper.last;
}

function reversePostorder<N extends Dominance<N>>(entry: N): N[] {
  const finished: N[] = [];
  const seen = new Set([entry]);
  const stack = [{ node: entry, next: 0 }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const successor = top.node.successors[top.next++];
    if (!successor) {
      finished.push(top.node);
      stack.pop();
    } else if (seen.size < seen.add(successor).size) stack.push({ node: successor, next: 0 });
  }
  return finished.reverse();
}

function commonDominator<N extends Dominance<N>>(one: N, other: N): N {
  let [a, b] = [one, other];
  while (a !== b) {
    if (a.order > b.order) a = a.dominator ?? b;
    else b = b.dominator ?? a;
  }
  return a;
}

/** Fills in all but `successors`. No edge may lead to the entry. */
export function findDominators<N extends Dominance<N>>(entry: N): void {
  const nodes = reversePostorder(entry);
  for (const [order, node] of nodes.entries()) node.order = order;
  // With the last predecessor first, a long chain of `else if` is climbed once, and not once for each arm.
  const backwards = nodes.toReversed();
  for (const node of backwards) for (const successor of node.successors) successor.predecessors.push(node);
  for (let isChanged = true; isChanged; ) {
    isChanged = false;
    for (const node of nodes.slice(1)) {
      const dominator = node.predecessors.filter((each) => each === entry || each.dominator).reduce(commonDominator);
      isChanged ||= dominator !== node.dominator;
      node.dominator = dominator;
    }
  }
  // `last` first counts the nodes below each node, which then get consecutive numbers.
  for (const node of backwards) if (node.dominator) node.dominator.last += node.last + 1;
  entry.last = 0;
  for (const node of nodes) {
    const { dominator, last: below } = node;
    if (!dominator) continue;
    node.first = node.last = dominator.last + 1;
    dominator.last += below + 1;
    for (const predecessor of node.predecessors) {
      let each: N | null = predecessor;
      for (; each && each !== dominator && each.frontier.at(-1) !== node; each = each.dominator)
        each.frontier.push(node);
    }
  }
}
