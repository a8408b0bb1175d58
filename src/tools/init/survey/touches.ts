// Says what one call does outside the process, and whether it only logs. Both go by what the call resolves to.
// Blind to what a dependency does that is neither described nor listed here.
import { describedAt } from "../../../analysis/trace/described.ts";
import { libraryCall } from "../../../engine/references/library-call.ts";
import type { CallSite } from "../../../engine/references/sites.ts";
import { coreType } from "../../../resolve/instances.ts";
import { isExternal } from "../../../resolve/symbols.ts";
import { packagePathOf, withoutPointer } from "../../../resolve/types.ts";

export type TouchKind =
  "database" | "writes" | "reads" | "system" | "http" | "broker" | "remote" | "process" | "listens";

export interface Touch {
  kind: TouchKind;
  /** The import path of the library that does it. */
  library: string;
}

/** Tested against `path.Func` or `path.Type.Method`. */
const KNOWN: readonly [TouchKind, RegExp][] = [
  ["writes", /^os\.(?:Create(?:Temp)?|WriteFile|Mkdir(?:All)?|Rename|Remove(?:All)?|Symlink|Link|Truncate)$/],
  ["writes", /^os\.File\.(?:WriteAt|Sync|Truncate)$|^(?:syscall|golang\.org\/x\/sys\/unix)\.F(?:data)?sync$/],
  ["reads", /^os\.(?:Open|ReadFile|ReadDir|File\.(?:ReadAt|Readdir\w*|ReadDir))$/],
  ["system", /^os\.OpenFile$|^(?:syscall|golang\.org\/x\/sys\/unix)\.(?:Mmap|Flock)$/],
  ["process", /^os\/exec\.Cmd\.(?:Run|Start|Output|CombinedOutput)$/],
  ["listens", /^net\.Listen$|^net\/http\.(?:Server\.)?(?:ListenAnd)?Serve(?:TLS)?$|\/grpc\.Server\.Serve$/],
  [
    "remote",
    /^(?:k8s\.io\/client-go\/kubernetes\/typed\/.*Interface|github\.com\/(?:docker\/docker|moby\/moby)\/client\.\w*Client)\./,
  ],
  ["remote", /^sigs\.k8s\.io\/controller-runtime\/pkg\/client\.\w+\.(?:Get|List|Create|Update|Patch|Delete)$/],
  ["remote", /\/go-containerregistry\/pkg\/v1\/remote\.(?:Get|Head|Image|Index|List|Write\w*|Delete|Referrers)$/],
  ["database", /^go\.etcd\.io\/bbolt\.DB\.(?:Update|View|Batch|Begin)$/],
];

const LOGGERS = new RegExp(
  "^log(?:/slog)?$|^go\\.uber\\.org/zap|^k8s\\.io/klog|^github\\.com/(?:rs/zerolog|sirupsen/logrus|go-logr/logr|" +
    "go-kit/(?:kit/)?log|hashicorp/go-hclog|golang/glog|charmbracelet/log|apex/log)",
);

export function touchAt(site: CallSite): Touch | null {
  const called = libraryCall(site);
  if (!called) return null;
  const name = [called.path, called.type, called.name].filter(Boolean).join(".");
  const known = KNOWN.find(([, pattern]) => pattern.test(name));
  if (known) return { kind: known[0], library: called.path };
  const described = describedAt(site);
  if (!described) return null;
  const { entry, path: library } = described;
  const has = (...values: unknown[]): boolean => values.some((value) => value !== undefined);
  if (has(entry.sql, entry.reads, entry.writes, entry.runs, entry.storage)) return { kind: "database", library };
  if (has(entry.method, entry.url)) return { kind: "http", library };
  if (has(entry.publishes, entry.subscribes)) return { kind: "broker", library };
  return has(entry.remote) ? { kind: "remote", library } : null;
}

/** A call into a logging library, or of a project's function that has the shape of `log.Printf` and gives nothing back. */
export function isLogging(site: CallSite): boolean {
  const callee = site.checker.callee(site.call);
  const called = libraryCall(site);
  if (called) return LOGGERS.test(called.path);
  const func = callee.kind === "static" || callee.kind === "interface" ? callee.func : null;
  const signature = func && !isExternal(func) ? func.signature() : null;
  if (!signature) return false;
  const [result] = signature.results;
  if (result) return signature.results.length === 1 && LOGGERS.test(packagePathOf(withoutPointer(result.type())) ?? "");
  const rest = signature.variadic ? signature.params.at(-1)?.type() : null;
  const element = rest?.kind === "slice" ? coreType(rest.element) : null;
  return element?.kind === "interface" && element.methods.length === 0;
}
