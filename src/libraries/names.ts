// How descriptions name Go code: an import path, then `.Name` or `.Type.Method`. A path without a major version
// stands for every version.

/** A number is an argument's position, from 0. A text is a fixed value. */
export type Argument = number | string;

export interface QualifiedName {
  path: string;
  /** A function or a type, and perhaps the type's method. */
  members: string[];
}

/** The ways to read a name. There can be two, since an import path may end in `nats.go` or `yaml.v3`. */
export function readingsOf(name: string): QualifiedName[] {
  const folder = name.slice(0, name.lastIndexOf("/") + 1);
  const parts = name.slice(folder.length).split(".");
  return [2, 1].flatMap((count) => {
    const [last, members] = [parts.slice(0, -count).join("."), parts.slice(-count)];
    const isWellFormed = last !== "" && members.every((member) => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(member));
    return isWellFormed && !/[\s()*]/.test(folder + last) ? { path: folder + last, members } : [];
  });
}

/** `github.com/go-chi/chi/middleware` for `github.com/go-chi/chi/v5/middleware`. */
export function withoutVersion(importPath: string): string {
  return importPath.replace(/\/v(?:[2-9]|[1-9]\d+)(?=\/|$)/, "");
}
