// Says whether a read can see a write, from the nesting of the code alone: a write is hidden by a later write that must
// run before the read. In a function with `goto`, every write may reach every read. flow/reaching.ts answers the same
// question for whole locals. A slice also hides writes field by field, counts method calls as writes, and asks about
// every pair in a function, so this file works on offsets that are indexed once.
import { firstFrom } from "../../syntax/sorted.ts";
import type { Node, Span } from "../../syntax/tree.ts";
import { walk } from "../../syntax/walk.ts";

export interface Moment {
  /** An offset in the branch that makes the write. */
  where: number;
  /** The offset from which the new value holds. */
  from: number;
}

/** Code that is entered only at its start, and may not run at all. */
interface Region extends Span {
  kind: "branch" | "loop" | "literal";
  parent: Region | null;
  /** The nearest loop or function literal, which may be this one. */
  repeated: Region | null;
}

const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset < end;

export class Order {
  private readonly regions: Region[] = [];
  private jumps = false;

  constructor(root: Node) {
    const add = (kind: Region["kind"], { start, end }: Span) =>
      this.regions.push({ kind, start, end, parent: null, repeated: null });
    walk(root, (node) => {
      if (node.kind === "Block" || node.kind === "Clause") add("branch", node);
      else if (node.kind === "If" && node.else?.kind === "If") add("branch", node.else);
      else if (node.kind === "FuncLit") add("literal", node);
      else if (node.kind === "Range") add("loop", { start: node.x.end, end: node.end });
      else if (node.kind === "Branch" && node.keyword === "goto") this.jumps = true;
      else if (node.kind === "For") {
        add("loop", { start: node.init?.end ?? node.start, end: node.end });
        if (node.post) add("branch", node.post);
      }
    });
    this.regions.sort((a, b) => a.start - b.start || b.end - a.end);
    let open: Region | null = null;
    for (const region of this.regions) {
      while (open && !holds(open, region.start)) open = open.parent;
      region.parent = open;
      region.repeated = region.kind === "branch" ? (open?.repeated ?? null) : region;
      open = region;
    }
  }

  /** Whether the write runs before the read on every way there. */
  precedes(write: Moment, read: number): boolean {
    if (this.jumps || write.from > read) return false;
    const region = this.regionAt(write.where);
    return region === null || holds(region, read);
  }

  /** `hider` is the last write that precedes the read and replaces all that it reads. */
  reaches(write: Moment, read: number, hider: Moment | undefined): boolean {
    if (this.jumps) return true;
    if (write.from <= read) {
      if (!hider || write.from >= hider.from) return true;
      // A function literal may be called at any time.
      return this.repeatedAround(write.where).some((each) => each.kind === "literal" && !holds(each, read));
    }
    const again = this.repeatedAround(read).find((each) => each.kind === "literal" || holds(each, write.where));
    return again !== undefined && !(hider && holds(again, hider.where));
  }

  private repeatedAround(offset: number): Region[] {
    const around: Region[] = [];
    for (let each = this.regionAt(offset)?.repeated; each; each = each.parent?.repeated) around.push(each);
    return around;
  }

  private regionAt(offset: number): Region | null {
    let region = this.regions[firstFrom(this.regions, ({ start }) => start, offset + 1) - 1] ?? null;
    while (region && !holds(region, offset)) region = region.parent;
    return region;
  }
}
