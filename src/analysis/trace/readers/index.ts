// Reads a described call: by the keys of its description, or by the reader that the description names.
import { elementsOf } from "../../../engine/flow/index.ts";
import type { CallEntry, Reader } from "../../../libraries/call.ts";
import { type Finding, gapIn, isBlank } from "../effect.ts";
import { eventsAt, sentMessage } from "../events.ts";
import { builtRequest, requestsAt } from "../outbound.ts";
import { recordsAt } from "../records.ts";
import { tableFindings, tablesAt } from "../tables.ts";
import { stringsIn, type Use } from "../use.ts";
import { amqpTopics } from "./amqp.ts";
import { entTables } from "./ent.ts";
import { cleanenvVariables, envconfigVariables, lookedUpVariables, taggedVariables } from "./env-tags.ts";
import { gormTables } from "./gorm.ts";
import { joinedCollections } from "./mongo.ts";
import { boundVariables, unmarshalledVariables, viperVariables } from "./viper.ts";

type Read = (use: Use, entry: CallEntry) => Finding[];

const UNKNOWN_VARIABLE =
  "The environment is read by a name that is not known. Give the function that reads it a fixed `env` under `libraries`.";

function variables(namesAt: (use: Use, entry: CallEntry) => string[]): Read {
  return (use, entry) =>
    namesAt(use, entry)
      .filter(Boolean)
      .flatMap((name): Finding[] => [
        { kind: "env", name },
        ...(isBlank(name) ? [gapIn(use, "unknown-variable", UNKNOWN_VARIABLE)] : []),
      ]);
}

/** pgx is given a table's name as a list of its parts. */
const identifiedTable: Read = (use, { writes }) => {
  const parts = use
    .values(writes)
    .flatMap((given) => (typeof given === "string" ? [] : elementsOf(use.flow, given)))
    .map((part) => stringsIn(use.flow, part));
  const names = parts.pop() ?? ["<table>"];
  const schema = parts.map(([only, other]) => `${other === undefined ? only : "<schema>"}.`).join("");
  return tableFindings(
    use,
    names.map((name) => ({ name: schema + name, access: "write" })),
  );
};

const READ: Record<Reader, Read> = {
  gorm: gormTables,
  ent: entTables,
  "mongo-pipeline": (use, entry) => [...tablesAt(use, entry), ...joinedCollections(use)],
  "pgx-identifier": identifiedTable,
  "built-request": builtRequest,
  amqp: amqpTopics,
  "sent-message": sentMessage,
  "expand-env": variables((use, { env }) =>
    use.strings(env).flatMap((text) => (isBlank(text) ? text : (text.match(/(?<=\$\{?)\w+/g) ?? []))),
  ),
  "env-tags": variables(taggedVariables),
  cleanenv: variables(cleanenvVariables),
  envconfig: variables(envconfigVariables),
  "go-envconfig": variables(lookedUpVariables),
  viper: variables(viperVariables),
  "viper-bind": variables(boundVariables),
  "viper-unmarshal": variables(unmarshalledVariables),
};

const BY_KEYS: readonly Read[] = [tablesAt, requestsAt, eventsAt, variables((use, { env }) => use.strings(env))];

export function findingsAt(use: Use): Finding[] {
  const { entry } = use;
  if (!entry) return [];
  const found = (entry.reader ? [READ[entry.reader]] : BY_KEYS).flatMap((read) => read(use, entry));
  const isStore = entry.storage || entry.runs || (entry.sql ?? entry.reads ?? entry.writes) !== undefined;
  const storage: Finding[] = isStore && !found.some(({ kind }) => kind === "table") ? [{ kind: "storage" }] : [];
  return [...found, ...storage, ...recordsAt(use, entry, found)];
}
