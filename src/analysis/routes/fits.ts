// What is known of the requests that reach a place in a handler, and how two such facts combine.

/** An empty one fits every request. */
export interface Fit {
  method?: string;
  /** Methods that an earlier test has ruled out. */
  otherThan?: readonly string[];
  /** As the handler sees it. A part that varies is written as chi and gorilla/mux write it, `{id:[0-9]+}`. */
  path?: string;
  subtree?: boolean;
  ending?: string;
  /** Set if a test of the path was not understood. */
  isUnread?: boolean;
}

const MAX_ALTERNATIVES = 64;

export const fixedPart = (path: string): string => path.split(/[{*<]|(?<=\/):/)[0] ?? "";

/** Whether every request of `inner` may also be one of `outer`, as far as their fixed parts tell. */
function liesWithin(inner: Fit, { path = "", subtree }: Fit): boolean {
  return subtree || path !== fixedPart(path) ? !!inner.path?.startsWith(fixedPart(path)) : inner.path === path;
}

function both(a: Fit, b: Fit): Fit[] {
  const method = a.method ?? b.method;
  const otherThan = [...(a.otherThan ?? []), ...(b.otherThan ?? [])];
  if (method && (otherThan.includes(method) || method !== (b.method ?? method))) return [];
  const narrower = b.path === undefined ? a : a.path === undefined || liesWithin(b, a) ? b : liesWithin(a, b) && a;
  if (!narrower) return [];
  const { path, subtree } = narrower;
  const isUnread = a.isUnread || b.isUnread;
  return [{ method, otherThan: method ? [] : otherThan, path, subtree, ending: b.ending ?? a.ending, isUnread }];
}

/** The requests that fit one of `a` and one of `b`. */
export function together(a: readonly Fit[], b: readonly Fit[]): Fit[] {
  const all = a.flatMap((x) => b.flatMap((y) => both(x, y)));
  const isWidest = ({ method, path, ending, isUnread }: Fit): boolean =>
    !method && path === undefined && !ending && !isUnread;
  const [widest, ...others] = all.filter(isWidest);
  const otherThan = widest?.otherThan?.filter((method) => others.every((each) => each.otherThan?.includes(method)));
  const kept = [...(widest ? [{ otherThan }] : []), ...all.filter((each) => !isWidest(each))];
  const distinct = [...new Map(kept.map((each) => [JSON.stringify(each), each])).values()];
  return distinct.length > MAX_ALTERNATIVES ? [{ isUnread: true }] : distinct;
}

/** One part of a regular expression, with its repetition. Groups may nest once. */
const ATOM =
  /(\\.|\[(?:\\.|[^\]])*\]|\((?:\\.|\[(?:\\.|[^\]])*\]|\([^()]*\)|[^()])*\)|[^\\[()|])([*+?]\??|\{[\d,]+\})?/gy;

/**
 * `^/users/(?P<id>\d+)$` as `/users/{id:\d+}`. A part without a name gets its number. Null if the expression is not
 * tied to the start of the path, or has alternatives at its top.
 */
export function pathOfExpression(source: string, trimmed: string): Fit | null {
  const body = source.replace(/^\^/, "").replace(/(?:\/\?)?\$$/, "");
  const atoms = [...body.matchAll(ATOM)];
  if (!source.startsWith("^") || atoms.map(([whole]) => whole).join("") !== body) return null;
  let count = 0;
  const parts = atoms.map(([whole, atom = "", repeat]) => {
    if (!repeat && /^(?:\\\W|[^\\[(])$/.test(atom)) return atom.slice(-1);
    const [, name, inner = whole] = (!repeat && /^\((?:\?P?<(\w+)>|\?:)?(.*)\)$/s.exec(atom)) || [];
    count++;
    return `{${name ?? count}${inner === "[^/]+" ? "" : `:${inner}`}}`;
  });
  return { path: trimmed + parts.join(""), subtree: !source.endsWith("$") };
}
