// Finds the calls behind which a request may reach a database or another service unseen: those into a library that is
// not described, and those that cannot be resolved for want of source.
import type { Edge } from "../../engine/callgraph/edges.ts";
import { type Gap, gapAt } from "../../engine/gaps.ts";
import { libraryCall } from "../../engine/references/library-call.ts";
import type { CallSite } from "../../engine/references/sites.ts";
import { Reach } from "../../engine/walk/effects.ts";
import { isStandard } from "../../program/imports.ts";
import { memoize } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import type { Program } from "../../program/program.ts";
import { funcOf } from "../../resolve/functions.ts";
import type { Func } from "../../resolve/symbols.ts";
import { isDescribed } from "./library-effects.ts";

/** The standard library's ways out of the process, by package: the calls that start a request, a statement or a mail. */
const WAYS_OUT: Readonly<Record<string, RegExp>> = {
  "net/http": /^(?:NewRequest(?:WithContext)?|Client\.(?:Do|Get|Head|Post|PostForm)|Get|Head|Post|PostForm)$/,
  "database/sql": /^(?:DB|Tx|Conn)\.(?:Exec|Query|Prepare)/,
};

function leavesProcess(site: CallSite): boolean {
  const library = libraryCall(site);
  const name = library && (library.receiver ? `${library.type}.${library.name}` : library.name);
  return !!library && !!name && Object.hasOwn(WAYS_OUT, library.path) && !!WAYS_OUT[library.path]?.test(name);
}

/** Spares reading the many libraries that import no way out, themselves or through their own module. */
const mayLeaveProcess = memoize((start: Package): boolean => {
  const packages = new Set([start]);
  for (const each of packages)
    for (const path of each.importPaths()) {
      if (Object.hasOwn(WAYS_OUT, path)) return true;
      const imported = start.module && path.startsWith(start.module.path) && each.program.importPackage(path, each);
      if (imported) packages.add(imported);
    }
  return false;
});

export class UnreadCode {
  private readonly reachByModule = new Map<unknown, Reach>();

  constructor(private readonly program: Program) {}

  /** Null for a call that is read, described, or cannot hold anything that a trace shows. */
  gapAt(edge: Edge): Gap | null {
    const { resolved } = edge;
    if (resolved.kind === "unresolved") {
      const { missing, method } = resolved;
      // The value's type is hidden, and may be one of the project's own.
      const mayBeOwn = method?.on.length === 0 && !!missing && !isStandard(missing) && !isDescribed(edge);
      if (!mayBeOwn || this.program.methodsNamed(method.name).length === 0) return null;
      const detail = `Some calls cannot be resolved without the source of \`${missing}\`. Run \`go mod download\`, and set \`dependencies: read\`.`;
      return gapAt(edge, "missing-source", detail);
    }
    const { callee } = edge;
    if (callee?.id === "(*net/http/httputil.ReverseProxy).ServeHTTP")
      return gapAt(
        edge,
        "unknown-library",
        "The request is passed to another server by a reverse proxy. Use `origin` to find its address.",
      );
    const owner = callee?.declaration?.package;
    if (!callee || !owner?.external || isStandard(owner.path) || isDescribed(edge) || !mayLeaveProcess(owner))
      return null;
    // A library's interface is taken to be answered by the types of its own package.
    const candidates = resolved.kind === "interface" ? owner.methodsNamed(callee.name).map(funcOf) : [callee];
    if (!candidates.some((func) => this.reachIn(owner).mayAct(func))) return null;
    // A vendored package lies within the project's own module.
    const library = owner.module && owner.path.startsWith(owner.module.path) ? owner.module.path : owner.path;
    const detail = `\`${library}\` may send requests or run statements that are not shown. Describe its calls under \`libraries\`.`;
    return gapAt(edge, "unknown-library", detail);
  }

  private reachIn({ module }: Package): Reach {
    const enters = ({ declaration }: Func): boolean => declaration?.package.module === module;
    const reach = this.reachByModule.get(module) ?? new Reach({ enters, mayReport: leavesProcess }, true);
    this.reachByModule.set(module, reach);
    return reach;
  }
}
