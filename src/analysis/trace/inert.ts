// Tells the calls that cannot add to a trace from those that are likely to, so that a request's many small helpers
// are never parsed. It goes by the imports and the text of whole packages.

import { declarationsMatching } from "../../engine/references/text-search.ts";
import { memoize } from "../../program/memoize.ts";
import type { Package } from "../../program/package.ts";
import { ownImports } from "../../resolve/file-scope.ts";
import { receiverOf } from "../../resolve/functions.ts";
import type { Func } from "../../resolve/symbols.ts";
import { GRPC } from "../rpc/interceptors.ts";
import { isBroker } from "./events.ts";
import { configuredLayer, connectedLayer, layersHeldBy, namedLayer, SDK } from "./layers.ts";
import { isDatabase } from "./tables.ts";

/** Nearly every function calls into these, and a trace has nothing to learn there. */
const LOGGING = /\/(?:log|logger|logging)$/;
const OUTWARD_IMPORT = /viper|squirrel|resty|retryablehttp|otelhttp|^gofr\.dev|pb$|proto|\/gen\//;
/**
 * Matches an interface or a function value, which may lead anywhere, an effect of the standard library, a model, or a
 * layer's name.
 */
const OUTWARD_CODE =
  /\binterface ?\{\s*\w|^\t\w+ +func\(|Getenv|LookupEnv|ExpandEnv|http\.(?:Get|Head|Post|NewRequest|Client|DefaultClient)|`(?:gorm|db|bson):|\w(?:Store|Storage|Repo|Repository|Client|Service|UseCase|Manager|DTO)\b[^\n(]* struct|\b(?:store|storage|repo|repository|client|service|usecase|manager) struct/im;
const outwardCode = (): RegExp => OUTWARD_CODE;

const isLayerPackage = memoize(
  (owner: Package): boolean =>
    namedLayer(owner.name) !== null ||
    owner
      .importPaths()
      .some(
        (path) => path === GRPC || isDatabase(path) || isBroker(path) || SDK.test(path) || OUTWARD_IMPORT.test(path),
      ),
);

function isOutward(owner: Package): boolean {
  return isLayerPackage(owner) || declarationsMatching([owner], outwardCode).length > 0;
}

const isInertPackage = memoize((owner: Package): boolean => {
  const reached = new Set([owner]);
  for (const each of reached) {
    if (LOGGING.test(each.path)) continue;
    if (isOutward(each)) return false;
    for (const imported of ownImports(each)) reached.add(imported);
  }
  return true;
});

export function isInert(func: Func, caller: Func): boolean {
  const home = func.declaration?.package;
  if (!home || home.external) return true;
  // The getters of protobuf messages lie in very large files.
  if (
    /^Get[A-Z]/.test(func.name) &&
    func.declaration?.file.path.endsWith(".pb.go") &&
    func.declaration.text.includes("\tif x != nil {")
  )
    return true;
  const isConfigured = Object.keys(home.program.settings.layers).length > 0;
  return home !== caller.declaration?.package && (LOGGING.test(home.path) || (!isConfigured && isInertPackage(home)));
}

/** Whether a function looks like part of a service, a store or a client before it is read. */
export function isPromising(func: Func): boolean {
  const owner = receiverOf(func);
  if (func.declaration && isLayerPackage(func.declaration.package)) return true;
  return (
    !!owner &&
    (!!(namedLayer(owner.name) ?? configuredLayer(owner) ?? connectedLayer(owner)) || layersHeldBy(owner).length > 0)
  );
}
