// client-go: its requests, the workers that take items from a queue, and the functions that informers tell of changes.
import type { LibraryEntry } from "./entry.ts";

const CLIENT = "k8s.io/client-go";
const informed = {
  kind: "reconciler",
  handlerMethods: ["OnAdd", "OnUpdate", "OnDelete", "AddFunc", "UpdateFunc", "DeleteFunc", "Handler"],
} as const;

export const clientGo: readonly LibraryEntry[] = [
  {
    call: `${CLIENT}/{kubernetes/**,dynamic}.*.{Get,List,Watch,Create,Update,UpdateStatus,Patch,Apply,Delete,DeleteCollection}`,
    remote: "Kubernetes",
  },
  { entry: `${CLIENT}/util/workqueue.*.Get`, kind: "reconciler" },
  { entry: `${CLIENT}/**.*.AddEventHandler{,WithResyncPeriod,WithOptions}`, handler: 0, ...informed },
  { entry: `${CLIENT}/tools/cache.New{,Indexer,Transforming,TransformingIndexer}Informer`, handler: 3, ...informed },
  { entry: `${CLIENT}/tools/cache.NewInformerWithOptions`, handler: { argument: 0, field: "Handler" }, ...informed },
];
