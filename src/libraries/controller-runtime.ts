// controller-runtime, on which most Kubernetes operators are built.
import type { LibraryEntry } from "./entry.ts";

const RUNTIME = "sigs.k8s.io/controller-runtime";
const reconciler = { kind: "reconciler", handlerMethods: ["Reconcile"] } as const;

export const controllerRuntime: readonly LibraryEntry[] = [
  { connection: `${RUNTIME}/pkg/client.{Client,WithWatch}`, layer: "client" },
  { call: `${RUNTIME}/pkg/client.*.{Get,List,Create,Update,Patch,Apply,Delete,DeleteAllOf}`, remote: "Kubernetes" },
  { call: `${RUNTIME}/pkg/controller/controllerutil.CreateOr{Update,Patch}`, remote: "Kubernetes" },
  { entry: `${RUNTIME}{,/pkg/builder}.*.{Complete,Build}`, handler: 0, watches: { from: "For" }, ...reconciler },
  {
    entry: `${RUNTIME}/pkg/controller.New{,Typed}{,Unmanaged}`,
    handler: { argument: 1, rest: true, field: "Reconciler" },
    ...reconciler,
  },
];
