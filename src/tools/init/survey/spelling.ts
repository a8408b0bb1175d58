// Estimates which declarations use which from their spelling alone, for a whole project in a fraction of the time
// that parsing takes. It is wrong about shadowed names and vague about methods, so it serves only to choose what is
// worth showing. What is then shown comes from the resolver.

import { importsAmong } from "../../../analysis/packages/graph.ts";
import type { Declaration } from "../../../program/declaration.ts";
import type { Package } from "../../../program/package.ts";
import { likelyName } from "../../../resolve/symbols.ts";

/** A weight of 1 is as good as certain. Where a name fits several methods, they share it. */
export type Weights = Map<Declaration, number>;

export interface Usage {
  /** The declarations outside tests and generated files, except constants, in the project's order. */
  declarations: Declaration[];
  uses(declaration: Declaration): Weights;
  users(declaration: Declaration): Weights;
}

const TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|"(?:\\.|[^"\\\n])*"|`[^`]*`|'(?:\\.|[^'\\\n])*'|(\.\s*)?([A-Za-z_\x80-\uffff][\w\x80-\uffff]*)([(:]?)/g;
/** Method names that far more often belong to the standard library than to the project. */
const EVERYDAY =
  /^(?:String|Error|Err|Close|Len|R?Lock|R?Unlock|Read|Write|Get|Set|Add|Done|Wait|Next|Scan|Equal|Bytes|Context|Name|Value)$/;
const MOST_METHODS = 4;

function group<Key>(declarations: readonly Declaration[], keyOf: (each: Declaration) => Key): Map<Key, Declaration[]> {
  const groups = new Map<Key, Declaration[]>();
  for (const each of declarations) {
    const key = keyOf(each);
    if (!groups.get(key)?.push(each)) groups.set(key, [each]);
  }
  return groups;
}

export function usageIn(packages: readonly Package[]): Usage {
  const files = packages.flatMap((owner) => owner.files().filter((file) => !file.isTest && !file.isGenerated));
  const declarations = files.flatMap((file) => file.declarations()).filter(({ keyword }) => keyword !== "const");
  const methods = group(
    declarations.filter(({ receiver }) => receiver),
    ({ name }) => name,
  );
  const scopes = new Map(packages.map((owner) => [owner, new Map<string, Declaration>()]));
  for (const each of declarations)
    if (!each.receiver && each.name !== "_") scopes.get(each.package)?.set(each.name, each);
  const abstract = new Set(
    declarations
      .filter(({ keyword, text }) => keyword === "type" && /\binterface\s*\{/.test(text))
      .flatMap(({ text }) => text.match(/(?<=^[ \t]+|\{ ?)\w+(?=\()/gm) ?? []),
  );
  const uses = new Map<Declaration, Weights>();
  const users = new Map<Declaration, Weights>(declarations.map((each) => [each, new Map()]));

  function scan(declaration: Declaration, imports: ReadonlyMap<string, Package | null>): Weights {
    const { text, codeStart, receiver, package: owner, signatureText } = declaration;
    const self = receiver && /^func\s*\(\s*(\w+)\s/.exec(signatureText)?.[1];
    const near = new Set([owner, ...imports.values()]);
    const found: Weights = new Map();
    const add = (target: Declaration | undefined, weight = 1): void => {
      if (target && target !== declaration) found.set(target, Math.max(weight, found.get(target) ?? 0));
    };
    let before = "";
    for (const { 0: token, 1: dot, 2: name, 3: after, index } of text.slice(codeStart).matchAll(TOKEN)) {
      if (name === undefined) continue;
      const named = dot ? (methods.get(name) ?? []) : [];
      const own =
        before === self
          ? named.find((each) => each.package === owner && each.receiver?.name === receiver?.name)
          : undefined;
      const imported = imports.get(before);
      const isOwnName = name === declaration.name && index < signatureText.length;
      if (!dot) add(after === ":" || isOwnName ? undefined : scopes.get(owner)?.get(name));
      else if (own) add(own);
      else if (imported && scopes.get(imported)?.has(name)) add(scopes.get(imported)?.get(name));
      else if (after === "(" && imported !== null && !EVERYDAY.test(name)) {
        const spelled = new Set([...found.keys()].map((each) => each.package));
        const fitting = abstract.has(name) ? named : named.filter((each) => near.has(each.package));
        const likely = fitting.length > MOST_METHODS ? fitting.filter((each) => spelled.has(each.package)) : fitting;
        if (likely.length <= MOST_METHODS) for (const each of likely) add(each, 1 / likely.length);
      }
      before = !dot && text[codeStart + index + token.length] === "." ? name : "";
    }
    return found;
  }

  const findImport = importsAmong(packages);
  for (const [file, inFile] of group(declarations, (each) => each.file)) {
    const imports = new Map(
      file.imports.map(({ name, path }) => {
        const surveyed = findImport(file.package, path);
        return [name ?? surveyed?.name ?? likelyName(path), surveyed];
      }),
    );
    for (const declaration of inFile) {
      const found = scan(declaration, imports);
      uses.set(declaration, found);
      for (const [target, weight] of found) users.get(target)?.set(declaration, weight);
    }
  }
  return { declarations, uses: (each) => uses.get(each) ?? new Map(), users: (each) => users.get(each) ?? new Map() };
}
