// Finds where a program is set up, which is seldom in `main` itself. Among the functions that `main` leads to, picks
// the one that is named like a start and calls into the most packages. Where a library dispatches subcommands through
// an interface, only the subcommand that is named like a server is followed.
import type { Declaration } from "../../../program/declaration.ts";
import { type Centrality, linesOf, ranked } from "./central.ts";
import { isPlumbing } from "./scope.ts";

export interface Starter {
  /** A function, or a variable that holds function literals. */
  declaration: Declaration;
  /** The declarations on the way from `main` to this one. */
  way: Declaration[];
  /** Set on a subcommand that does the program's real work, though something else comes first. */
  isHub?: true;
}

const DEPTH = 6;
const FOLLOWERS = 2;
const PLAIN_START = 5;
const VERBS = new Set("run start serve main setup boot bootstrap launch listen execute root new".split(" "));
/** Words that may accompany such a verb in the name of the whole program's start, as opposed to a subcommand's. */
const GENERIC_WORDS = new Set(
  "server servers service app application agent daemon cmd command action real and http all e".split(" "),
);

const SERVING = new Set(["agent", "daemon", "serve", "server"]);
const COMMANDS = new Set(["cmd", "command"]);

function wordsOf(name: string): string[] {
  return name.split(/_|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/).map((word) => word.toLowerCase());
}

/** Scores a name: 0 if it does not suggest a start, and highest if it has only words of `VERBS` and `GENERIC_WORDS`. */
function nameScore({ name }: Declaration, program: string): number {
  const words = wordsOf(name);
  const isPlain = words.every((word) => VERBS.has(word) || GENERIC_WORDS.has(word) || word === program);
  if (words[0] === "new") return isPlain && words.length > 1 ? 2 : 0;
  return isPlain && words.some((word) => VERBS.has(word)) ? PLAIN_START : VERBS.has(words[0] ?? "") ? 1 : 0;
}

function waysFrom(main: Declaration, { usage }: Centrality): Map<Declaration, Declaration[]> {
  const ways = new Map<Declaration, Declaration[]>([[main, []]]);
  for (const [from, way] of ways) {
    // A command line's subcommands are often added in `init`.
    const hooks = way.length === 0 ? from.package.lookup("init") : [];
    const sure = [...usage.uses(from)].filter(([, weight]) => weight >= 0.5).map(([to]) => to);
    for (const to of way.length < DEPTH ? [...sure, ...hooks] : [])
      if (to.keyword !== "type" && !ways.has(to) && !isPlumbing(to.package))
        ways.set(to, from === main ? [] : [...way, from]);
  }
  return ways;
}

/** True for `agent.Command` and `cli.ServeCmd`, and false for `cli.AgentInfoCommand`. */
function isServingCommand(type: Declaration): boolean {
  const own = wordsOf(type.name);
  const says = (words: Set<string>): boolean => [...own, type.package.name].some((word) => words.has(word));
  return own.every((word) => SERVING.has(word) || COMMANDS.has(word)) && says(SERVING) && says(COMMANDS);
}

/** The method that starts such a command, where the program makes one and leaves the call to a library. */
function handedOver(ways: Map<Declaration, Declaration[]>, centrality: Centrality): Declaration | undefined {
  const { usage } = centrality;
  const made = [...ways.keys()].flatMap((each) => [...usage.uses(each).keys()]);
  const types = [...new Set(made)].filter((each) => each.keyword === "type" && isServingCommand(each));
  const starts = usage.declarations.filter(
    (each) =>
      types.some((type) => type.package === each.package && type.name === each.receiver?.name) &&
      nameScore(each, "") === PLAIN_START,
  );
  return ranked(starts, (each) => 1 + centrality.reach(each))[0];
}

/** The function that sets the program up, which may be `main`, and then the main start functions that it leads to. */
export function startersOf(main: Declaration, centrality: Centrality, program: string): Starter[] {
  const ways = waysFrom(main, centrality);
  const own = bestStarters(main, ways, centrality, program);
  const command = handedOver(ways, centrality);
  if (!command || own.some(({ declaration }) => declaration === command)) return own;
  const beyond = bestStarters(command, waysFrom(command, centrality), centrality, program);
  const rest = beyond.filter(({ declaration }) => declaration !== command).slice(0, FOLLOWERS);
  return [...own.slice(0, 1), { declaration: command, way: [], isHub: true }, ...rest];
}

function bestStarters(
  main: Declaration,
  ways: Map<Declaration, Declaration[]>,
  centrality: Centrality,
  program: string,
): Starter[] {
  const starters = [...ways].map(([declaration, way]) => ({ declaration, way }));
  const scoreOf = ({ declaration, way }: Starter): number => {
    if (linesOf(declaration) < 5 || (declaration.keyword === "var" && !declaration.text.includes("func("))) return 0;
    const called = [...centrality.usage.uses(declaration)].filter(
      ([to, weight]) => to.keyword === "func" && weight >= 0.5,
    );
    const packages = new Set(called.map(([to]) => to.package)).size;
    const isCalledByMain = way.length === 0 && declaration.name !== "init";
    const sound = Math.max(nameScore(declaration, program.toLowerCase()), isCalledByMain ? 2 : 0);
    return sound * packages * Math.log2(1 + centrality.reach(declaration)) * 0.7 ** way.length;
  };
  const [best, ...rest] = ranked(starters, scoreOf);
  if (!best) return [];
  const follows = ({ declaration, way }: Starter): boolean =>
    nameScore(declaration, program.toLowerCase()) > 0 &&
    [main, ...way].slice(-2).includes(best.declaration) &&
    declaration !== main;
  const followers = rest.filter(follows).slice(0, FOLLOWERS);
  return [best, ...starters.filter((each) => followers.includes(each))];
}
