// A task's `callee_tree` and `caller_tree`: every path along the links that visits no task twice.
import type { Tree } from "./file.ts";
import type { LinkedTask } from "./linker.ts";
import { keyOf } from "./task.ts";

/** Densely linked tasks have exponentially many paths, so the trees of one file share this many nodes. */
export const MAX_TREE_NODES = 50_000;

interface Branch {
  linked: LinkedTask;
  above: Branch | null;
  below: Branch[];
}

/** Breadth first, so that a tree that is cut loses its farthest branches. */
export function treeOf(
  root: LinkedTask,
  direction: "callees" | "callers",
  limit: number,
): { tree: Tree; cut: boolean } {
  const top: Branch = { linked: root, above: null, below: [] };
  const branches = [top];
  let cut = false;
  for (const branch of branches) {
    for (const linked of [...branch.linked[direction]].sort((a, b) => inOrder(keyOf(a.task), keyOf(b.task)))) {
      if (isOnTheWay(linked, branch)) continue;
      cut = branches.length > limit;
      if (cut) break;
      const next = { linked, above: branch, below: [] };
      branch.below.push(next);
      branches.push(next);
    }
  }
  return { tree: written(top, root.task.flags.has("collect_comments")), cut };
}

function isOnTheWay(linked: LinkedTask, end: Branch): boolean {
  for (let branch: Branch | null = end; branch; branch = branch.above) if (branch.linked === linked) return true;
  return false;
}

function written({ linked, below }: Branch, withComments: boolean): Tree {
  const entries = below.map((each): [string, Tree[string]] => [keyOf(each.linked.task), written(each, withComments)]);
  const { comments = [] } = linked.task.lists;
  if (withComments && comments.length > 0) entries.push(["comments", comments]);
  return Object.fromEntries(entries.sort(([a], [b]) => inOrder(a, b)));
}

const inOrder = (a: string, b: string): number => Buffer.compare(Buffer.from(a), Buffer.from(b));
