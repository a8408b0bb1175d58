// Finds a call that must not get random arguments: one that changes files, starts or ends a process, or goes
// to the network or a database. It follows calls by name and functions that are handed over. It is blind to
// what lies behind an interface, which a harness mostly replaces, and behind other external functions.

import { edgesFrom, referencesFrom } from "../../engine/callgraph/edges.ts";
import { libraryCall } from "../../engine/references/library-call.ts";
import { memoize } from "../../program/memoize.ts";
import { type Func, isExternal, likelyName, shortName } from "../../resolve/symbols.ts";

const MAX_FUNCTIONS = 400;

const HAZARDS: [pattern: RegExp, effect: string][] = [
  [
    /^(?:os|io\/ioutil|syscall)\.(?:Root\.)?(?:Create\w*|OpenFile|WriteFile|Remove\w*|Rename|Mkdir\w*|Ch(?:mod|own|dir|times)|Lchown|Link|Symlink|Truncate|CopyFS|Temp(?:File|Dir)(?<!^os\.TempDir)|Unlink|Rmdir|Mount|Unmount)$/,
    "change files",
  ],
  [
    /^(?:os\/exec\.Command\w*|os\.StartProcess|os\.Process\.(?:Kill|Signal)|syscall\.(?:Exec|ForkExec|Kill))$/,
    "run or stop programs",
  ],
  [/^(?:os\.Exit|log\.(?:Logger\.)?Fatal\w*)$/, "end the process"],
  [
    /^(?:net\/http\.(?:Client\.)?(?:Do|Get|Head|Post|PostForm)|net\/http\.(?:Server\.)?ListenAndServe\w*|(?:net|crypto\/tls|net\/smtp|net\/rpc)\.(?:Dialer\.|ListenConfig\.|Resolver\.)?(?:Dial|Listen|Lookup|SendMail)\w*|google\.golang\.org\/grpc\.(?:Dial\w*|NewClient))$/,
    "use the network",
  ],
  [/^database\/sql\.(?:Open|(?:DB|Tx|Conn|Stmt)\.(?:Exec|Query|Begin|Prepare|Ping)\w*)$/, "use a database"],
];

function effectOf(path: string, type: string | null | undefined, name: string): string | undefined {
  const spelled = [path, type, name].filter(Boolean).join(".");
  return HAZARDS.find(([pattern]) => pattern.test(spelled))?.[1];
}

/** What a function does itself, or else the project's functions that it leads to. */
interface Finding {
  hazard: string | null;
  next: Func[];
}

const findingFor = memoize((func: Func): Finding => {
  func.declaration?.read();
  const found = (effect: string, callee: string): Finding => ({
    hazard: `it may ${effect}: ${shortName(func)} calls ${callee}`,
    next: [],
  });
  const named = new Set(referencesFrom(func).map((reference) => reference.named.func));
  for (const edge of edgesFrom(func)) {
    if (edge.kind === "static" && edge.callee) named.add(edge.callee);
    const method = edge.kind === "unresolved" ? libraryCall(edge) : null;
    const effect = method?.type && effectOf(method.path, method.type, method.name);
    if (method && effect) return found(effect, `${likelyName(method.path)}.${method.type}.${method.name}`);
  }
  for (const callee of named) {
    const effect = effectOf(callee.packagePath, callee.receiver?.name, callee.name);
    if (effect) return found(effect, shortName(callee));
  }
  return { hazard: null, next: [...named].filter((callee) => !isExternal(callee)) };
});

/** `it may change files: store.write calls os.Remove`, for the nearest such call. */
export function hazardOf(start: Func): string | null {
  const reached = new Set([start]);
  for (const func of reached) {
    const { hazard, next } = findingFor(func);
    if (hazard) return hazard;
    for (const callee of next) if (reached.size < MAX_FUNCTIONS) reached.add(callee);
  }
  return null;
}
