// Decides whether a note may show a file: only if the repository publishes it anyway. The note, the configuration and
// every symbolic link may come from a stranger's pull request, so the verdict rests on the file's real path and on
// git's index. Blind to a secret that something writes into a tracked file, and to a link swapped after the check.
import { basename, dirname, join, resolve } from "node:path";
import type { Files } from "./files.ts";
import { GitIgnores } from "./git-ignores.ts";
import { gitFolderOf, trackedPaths } from "./git-index.ts";
import { isWithin, slashed, upwardFrom } from "./paths.ts";

export interface Refused {
  /** Continues "cannot show the file: …". */
  cause: string;
  hint?: string;
}

/** Also as macOS and Windows read a name: in any case, with invisible characters, dots or a stream, or shortened. */
function isVersionControl(name: string): boolean {
  return /^(?:\.(?:git|hg|svn|jj|bzr)|git~\d+)[. ]*(?::|$)/i.test(name.normalize("NFKC").replace(/\p{Cf}/gu, ""));
}

/** Only on macOS are two spellings of an accent one file. */
function spelling(path: string): string {
  return process.platform === "darwin" ? path.normalize() : path;
}

export class PublishedFiles {
  private index: { bytes: Buffer; paths: Set<string> } | null = null;

  /** `folder` is the configuration's. `root` has no say, since a configuration can point it anywhere. */
  constructor(
    private readonly folder: string,
    private readonly files: Files,
  ) {}

  /** The real path of the file that a note names. `depends` hears of each path whose change may alter the verdict. */
  locate(name: string, depends: (path: string) => void): string | Refused {
    const { files } = this;
    const relative = name.replaceAll("\\", "/");
    const start = "A path starts at the folder of .yeahwoogo.yml.";
    if (/^(?:\/|[a-z]:)/i.test(relative)) return { cause: "its path is absolute", hint: start };
    const { folder, repository } = this.home();
    const top = repository ?? folder;
    const breach = (path: string): string | null => {
      if (!isWithin(top, path)) return repository ? "outside the repository" : "outside the project's folder";
      const hidden = slashed(top, path).split("/").find(isVersionControl);
      return hidden === undefined ? null : `inside ${hidden}`;
    };
    const hint = repository
      ? "A note shows only the files that git tracks."
      : "Without git, the repository is the folder of .yeahwoogo.yml.";

    // The disk is not asked about a path that is out of bounds, so an error does not tell what exists there.
    const path = resolve(folder, relative);
    if (breach(path)) return { cause: `it is ${breach(path)}`, hint };
    depends(path);
    const real = files.realPath(path);
    const reached =
      real ??
      upwardFrom(path)
        .map((each) => files.realPath(each))
        .find(Boolean) ??
      path;
    if (breach(reached)) return { cause: `a symbolic link leads ${breach(reached)}`, hint };
    if (real === null) {
      const namesake = repository && this.namesakeOf(path, repository, depends);
      return {
        cause: "there is no such file",
        hint: namesake ? `Did you mean "${slashed(folder, namesake)}"?` : start,
      };
    }
    depends(real);
    if (files.list(real)) return { cause: "it is a folder" };
    const owner = repository ?? this.repositoryAbove(dirname(real));
    return (owner ? this.untracked(real, owner, depends) : this.ignored(real, top, depends)) ?? real;
  }

  /** The files that git tracks, as a note would name them. */
  tracked(): string[] {
    const { folder, repository } = this.home();
    if (!repository) return [];
    return [...this.trackedIn(repository, () => {})].map((path) => slashed(folder, join(repository, path)));
  }

  /** Real paths. A folder that a link leads to still belongs to the repository that holds the link. */
  private home(): { folder: string; repository: string | null } {
    const folder = this.files.realPath(this.folder) ?? this.folder;
    return { folder, repository: this.repositoryAbove(this.folder) ?? this.repositoryAbove(folder) };
  }

  private repositoryAbove(folder: string): string | null {
    const { files } = this;
    if (files.commit && isWithin(files.commit.top, folder)) return files.commit.top;
    const top = upwardFrom(folder).find((each) => files.realPath(join(each, ".git")) !== null);
    return top === undefined ? null : files.realPath(top);
  }

  /** Relative to the repository. An index that cannot be read tracks nothing. */
  private trackedIn(repository: string, depends: (path: string) => void): ReadonlySet<string> {
    const { files } = this;
    if (files.commit?.top === repository) return new Set(files.commit.paths().map(spelling));
    const gitFolder = gitFolderOf(files, repository);
    const path = join(gitFolder, "index");
    depends(path);
    const bytes = files.read(path) ?? Buffer.alloc(0);
    if (!this.index?.bytes.equals(bytes))
      this.index = { bytes, paths: new Set(trackedPaths(files, gitFolder).map(spelling)) };
    return this.index.paths;
  }

  private untracked(real: string, repository: string, depends: (path: string) => void): Refused | null {
    const tracked = this.trackedIn(repository, depends);
    if (tracked.has(spelling(slashed(repository, real)))) return null;
    // A pull request can point a submodule at any private repository that the build may read.
    if (this.repositoryAbove(dirname(real)) !== repository)
      return { cause: "it is in a submodule or another repository", hint: "Link to it, or copy it into this one." };
    return { cause: "it is untracked: git does not have it", hint: 'If it is meant to be published, "git add" it.' };
  }

  /** Without git, as in an unpacked archive, the .gitignore files still say what was never meant to be published. */
  private ignored(real: string, top: string, depends: (path: string) => void): Refused | null {
    depends(join(top, ".git", "index"));
    for (const folder of upwardFrom(dirname(real))) if (isWithin(top, folder)) depends(join(folder, ".gitignore"));
    if (!new GitIgnores(top, this.files).ignores(real)) return null;
    return { cause: "a .gitignore matches it, and there is no git to say that it is tracked" };
  }

  /** The only other tracked file of the same name. */
  private namesakeOf(path: string, repository: string, depends: (path: string) => void): string | null {
    const name = basename(path).toLowerCase();
    const [only, other] = [...this.trackedIn(repository, depends)]
      .filter((each) => basename(each).toLowerCase() === name)
      .map((each) => join(repository, each))
      .filter((each) => each !== path);
    return only && !other ? only : null;
  }
}
