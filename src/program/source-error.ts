// Says that the Go code cannot be known: a file or folder is there but cannot be read, or a go.mod is malformed.
// To go on without it would change the pages in silence.

export class SourceError extends Error {
  constructor(
    /** Absolute. Null for a fault in Go's environment. */
    readonly path: string | null,
    message: string,
    /** `cause` is the system's own error. */
    readonly details: { line?: number; hint?: string; cause?: unknown } = {},
  ) {
    super(message);
    this.name = "SourceError";
  }
}
