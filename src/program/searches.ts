// Searches for a word that keep only the files and declarations which pass a filter. Such a search is outdated when a
// declaration that it found is gone, or when a new one passes the filter. Most edits of code with that word do neither.
import type { Change } from "./change.ts";
import type { Declaration } from "./declaration.ts";
import { Dependencies } from "./memo.ts";
import type { SourceFile } from "./source-file.ts";

/** Both tests are run again on what changes later, so neither may keep state. */
export interface SearchFilter {
  /** Spares outlining the other files. */
  files?: (file: SourceFile) => boolean;
  declarations?: (declaration: Declaration) => boolean;
}

/** The file's declarations that spell the word and pass. */
export function matchesIn(file: SourceFile, word: string, { files, declarations }: SearchFilter): Declaration[] {
  if (files && !files(file)) return [];
  return declarations ? file.mentioning(word).filter(declarations) : file.mentioning(word);
}

/** Depends on what its filter reads of new declarations, since a declaration that fails may pass after another edit. */
class Search extends Dependencies {
  constructor(
    private readonly filter: SearchFilter,
    private readonly found: readonly Declaration[],
  ) {
    super(undefined, true);
  }

  concerns(declaration: Declaration): boolean {
    const { files, declarations } = this.filter;
    const passes = (): boolean => declarations?.(declaration) !== false && files?.(declaration.file) !== false;
    return this.found.includes(declaration) || this.charge(passes);
  }
}

export class Searches {
  private readonly byWord = new Map<string, Search[]>();

  /** Ties the running computation to what a search found. */
  read(word: string, filter: SearchFilter, found: readonly Declaration[]): void {
    const search = new Search(filter, found);
    search.read();
    if (!search.hasReaders) return;
    const others = this.byWord.get(word) ?? [];
    for (const other of others) if (!other.hasReaders) other.discard();
    this.byWord.set(word, [...others.filter(({ hasReaders }) => hasReaders), search]);
  }

  /** Comes after all else that the change outdates, since a filter may ask the program. */
  changed({ spellings }: Change): void {
    for (const [declaration, words] of spellings)
      for (const word of words)
        for (const search of this.byWord.get(word) ?? [])
          if (search.hasReaders && search.concerns(declaration)) search.change();
  }
}
