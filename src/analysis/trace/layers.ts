// Judges the layer of a type: by the configuration, then by what it holds, then by its name. What a function
// does in a request is weighed in `shown.ts`.
import { identsNamed } from "../../engine/references/mentions.ts";
import { memoize } from "../../program/memoize.ts";
import { checkerOf } from "../../resolve/checker.ts";
import { implementersOf } from "../../resolve/implementations.ts";
import { coreType } from "../../resolve/instances.ts";
import { interfaceMethods } from "../../resolve/members.ts";
import { type Func, isExternal, shortName, type TypeName } from "../../resolve/symbols.ts";
import { type Type, typeNameOf, UNKNOWN } from "../../resolve/types.ts";
import { looksLikeGrpcClient } from "../rpc/grpc-link.ts";
import { describedLayer } from "./described.ts";
import { isModel } from "./models.ts";

export type Layer = "handler" | "middleware" | "service" | "store" | "client" | "model";
type TypeLayer = Exclude<Layer, "handler" | "middleware">;

const NAMES: readonly [TypeLayer, RegExp][] = [
  ["store", /(?:store|storage|repository|repo|dao)(?:impl)?$/i],
  ["client", /(?:client|gateway|publisher|producer)(?:impl)?$/i],
  ["service", /(?:service|svc|use_?case|manager|interactor)(?:impl)?$/i],
  ["model", /DTO$|Dto$/],
];

export function configuredLayer(symbol: TypeName): TypeLayer | null {
  const { layers } = symbol.declaration?.package.program.settings ?? {};
  const fits = (layer: TypeLayer): boolean =>
    layers?.[layer]?.some((text) => new RegExp(text).test(shortName(symbol))) ?? false;
  return NAMES.map(([layer]) => layer).find(fits) ?? null;
}

/** Also of a package's name, which may be a plural. */
export function namedLayer(name: string): TypeLayer | null {
  const singular = name.replace(/ies$/, "y").replace(/s$/, "");
  return NAMES.find(([, pattern]) => pattern.test(singular))?.[0] ?? null;
}

/** A struct that is mostly tagged fields is data, though it be called `Service` or `Storage`. */
export function layerByName(symbol: TypeName): TypeLayer | null {
  const named = namedLayer(symbol.name);
  const shape = named && named !== "model" ? symbol.underlying() : null;
  const fields = shape?.kind === "struct" ? shape.fields : [];
  const encoded = fields.filter(({ tag }) =>
    /\b(?:json|yaml|toml|hcl|xml|protobuf|mapstructure):"[^-]/.test(tag ?? ""),
  );
  return 2 * encoded.length > fields.length ? null : named;
}

/** What a field of this type connects its holder to directly. */
function connectionOf(symbol: TypeName, user: Func | TypeName): "store" | "client" | null {
  const { name, packagePath, declaration } = symbol;
  const described = user.declaration && describedLayer(user.declaration.package.program, symbol);
  if (described) return described;
  if (!declaration) return looksLikeGrpcClient(packagePath, name) ? "client" : null;
  if (symbol.underlying().kind !== "interface") return null;
  if (name.endsWith("Client") && packagePath.endsWith("connect")) return "client";
  const sends = interfaceMethods(symbol.type()).some(({ func }) => {
    const last = func.signature()?.params.at(-1)?.type() ?? UNKNOWN;
    const id = typeNameOf(last.kind === "slice" ? last.element : last)?.id;
    return id === "google.golang.org/grpc.CallOption" || (id === "net/http.Request" && func.name === "Do");
  });
  return sends ? "client" : null;
}

function heldBy(symbol: TypeName): { symbol: TypeName; name: string; embedded: boolean }[] {
  const shape = symbol.underlying();
  const inner = (type: Type): TypeName | null => ("element" in type ? inner(type.element) : typeNameOf(type));
  return (shape.kind === "struct" ? shape.fields : []).flatMap(({ type, name, embedded }) => {
    const held = inner(type());
    return held ? { symbol: held, name, embedded } : [];
  });
}

/** The layer that a type has by the connections that it holds itself, or in what it embeds. */
export const connectedLayer: (symbol: TypeName) => TypeLayer | null = memoize(
  (symbol: TypeName) => {
    symbol.declaration?.read();
    const layers = heldBy(symbol).map(
      (held) =>
        connectionOf(held.symbol, symbol) ??
        (held.embedded && !isExternal(held.symbol) ? connectedLayer(held.symbol) : null),
    );
    return layers.includes("store") ? "store" : layers.includes("client") ? "client" : null;
  },
  () => null,
);

/** Whether a function only hands out a connection, as `func (c *Config) DB() *sql.DB` does. */
export function givesConnection(func: Func): boolean {
  const symbol = typeNameOf(func.signature()?.results[0]?.type() ?? UNKNOWN);
  return symbol !== null && connectionOf(symbol, func) !== null;
}

/** Whether a method only runs what it is given, as `Query(text)` and `WithTx(func(*sql.Tx))` of a wrapper do. */
export function lendsConnection(func: Func): boolean {
  const lends = (func.signature()?.params ?? []).some((param) => {
    const shape = coreType(param.type());
    const given = shape.kind === "signature" ? shape.params.flatMap((each) => typeNameOf(each.type()) ?? []) : [];
    return given.some((symbol) => connectionOf(symbol, func) === "store");
  });
  return lends || (/^(?:Query|Exec)(?:Row)?x?(?:Context)?$/.test(func.name) && !!func.signature()?.variadic);
}

/** Whether a function only hands out a store or a client, as `func (s *Store) Users() UserRepository` does. */
export function givesLayer(func: Func): boolean {
  const [only, other] = func.signature()?.results ?? [];
  const symbol = only && !other ? typeNameOf(only.type()) : null;
  if (!symbol?.declaration || isExternal(symbol) || isModel(symbol)) return false;
  const isAbstract = symbol.underlying().kind === "interface" && interfaceMethods(symbol.type()).length > 0;
  const types = isAbstract ? implementersOf(symbol.declaration.package.program, symbol.type()) : [symbol];
  return types.some((each) => connectedLayer(each) !== null);
}

/** False for a method that leaves its type's connections alone, such as a getter. */
export function mayUseConnection({ declaration }: Func, owner: TypeName): boolean {
  const connections = heldBy(owner).filter((held) => connectionOf(held.symbol, owner));
  return !!declaration && connections.some(({ name }) => identsNamed(checkerOf(declaration), name).length > 0);
}

/** The layers of the project's stores and clients that a type holds, other than by embedding. */
export function layersHeldBy(symbol: TypeName): TypeLayer[] {
  return heldBy(symbol).flatMap(({ symbol: held, embedded }) => {
    if (embedded || isExternal(held) || connectionOf(held, symbol)) return [];
    const layer = configuredLayer(held) ?? connectedLayer(held) ?? (isModel(held) ? null : layerByName(held));
    return layer === "store" || layer === "client" ? layer : [];
  });
}
