// How each ORM turns a struct's name into a table's. These follow the libraries to the letter, oddities included, and a
// conformance test holds them against the libraries themselves.

const UNCOUNTABLE = /^(?:equipment|information|rice|money|species|series|fish|sheep|jeans|police)$/i;
const IRREGULAR = { person: "people", man: "men", child: "children", sex: "sexes", move: "moves", mombie: "mombies" };
/** The first that fits counts. */
const ENDINGS: readonly [ending: string, plural: string][] = [
  ["(quiz)$", "$1zes"],
  ["^(oxen)$", "$1"],
  ["^(ox)$", "$1en"],
  ["^(m|l)ice$", "$1ice"],
  ["^(m|l)ouse$", "$1ice"],
  ["(matr|vert|ind)(?:ix|ex)$", "$1ices"],
  ["(x|ch|ss|sh)$", "$1es"],
  ["([^aeiouy]|qu)y$", "$1ies"],
  ["(hive)$", "$1s"],
  ["(?:([^f])fe|([lr])f)$", "$1$2ves"],
  ["sis$", "ses"],
  ["([ti])a$", "$1a"],
  ["([ti])um$", "$1a"],
  ["(buffal|tomat)o$", "$1oes"],
  ["(bu)s$", "$1ses"],
  ["(alias|status)$", "$1es"],
  ["(octop|vir)i$", "$1i"],
  ["(octop|vir)us$", "$1i"],
  ["^(ax|test)is$", "$1es"],
  ["s$", "s"],
  ["([a-z])$", "$1s"],
];

const titled = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();

const PLURALS: readonly [RegExp, string][] = [
  ...Object.entries(IRREGULAR).flatMap(([one, many]) =>
    [(word: string) => word.toUpperCase(), titled, String].map((cased): [RegExp, string] => [
      new RegExp(`${cased(one)}$`),
      cased(many),
    ]),
  ),
  ...ENDINGS.flatMap(([ending, many]): [RegExp, string][] => [
    [new RegExp(ending.toUpperCase()), many.toUpperCase()],
    [new RegExp(ending, "i"), many],
  ]),
];

/** As jinzhu/inflection makes it, for gorm and bun. */
export function plural(word: string): string {
  const rule = UNCOUNTABLE.test(word) ? null : PLURALS.find(([ending]) => ending.test(word));
  return rule ? word.replace(...rule) : word;
}

const INITIALISMS =
  /API|ASCII|CPU|CSS|DNS|EOF|GUID|HTML|HTTP|ID|IP|JSON|LHS|QPS|RAM|RHS|RPC|SLA|SMTP|SSH|TLS|TTL|UID|UI|UUID|URI|URL|UTF8|VM|XML|XSRF|XSS/g;

const isUpper = (letter = ""): boolean => /[A-Z]/.test(letter);

/** Lowers the ASCII capitals, with an underscore before those that `startsWord` picks. */
function underscored(name: string, startsWord: (before: string, after: string, at: number) => boolean): string {
  return name.replace(
    /[A-Z]/g,
    (capital, at: number) =>
      (at > 0 && startsWord(name.charAt(at - 1), name.charAt(at + 1), at) ? "_" : "") + capital.toLowerCase(),
  );
}

export function gormCase(name: string): string {
  return underscored(name.replace(INITIALISMS, titled), (before, after) =>
    after === "" ? !isUpper(before) : !(isUpper(before) && /[A-Z\d]/.test(after)) && before !== "_" && after !== "_",
  );
}

export function jinzhuCase(name: string): string {
  return underscored(name.replace(INITIALISMS, titled), (before, after, at) => {
    const followsUpper = at === 1 || isUpper(before);
    return after === "" ? !followsUpper : !(followsUpper && /[A-Z\d]/.test(after)) && before !== "_" && after !== "_";
  }).toLowerCase();
}

export function bunCase(name: string): string {
  return underscored(name, (before, after) => after !== "" && /[a-z]/.test(before + after));
}

export function xormSnakeCase(name: string): string {
  return underscored(name, () => true);
}

export function xormGonicCase(name: string): string {
  return underscored(name, (before, after) => !isUpper(before) || (after !== "" && !isUpper(after))).toLowerCase();
}

export function dbxCase(name: string): string {
  return name.replace(/([^A-Z_])([A-Z])/g, "$1_$2").toLowerCase();
}

/** GoFr takes all that comes before `a` in ASCII for a capital, so it garbles digits and underscores. */
export function gofrCase(name: string): string {
  return name.replace(/[^a-\uffff]/g, (letter, at: number) => {
    const startsWord = at > 0 && (name.charAt(at - 1) >= "a" || name.charAt(at + 1) >= "a");
    return (startsWord ? "_" : "") + String.fromCharCode(letter.charCodeAt(0) + 32);
  });
}
