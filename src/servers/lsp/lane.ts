// One thread of analysis, as the protocol's thread sees it. It starts on first use, and again after it has died.
import { Worker } from "node:worker_threads";
import { type CancellationToken, ErrorCodes, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { type FromLane, type LaneData, type LaneName, Signals, type ToLane } from "./messages.ts";
import type { RequestName, RequestParams, RequestResults } from "./requests.ts";

/** A thread that runs out of memory would most likely do so again. */
const MAX_DEATHS = 3;

export type LaneEvent = Exclude<FromLane, { id: number }>;

export interface LaneOwner {
  folder: string;
  /** The open files, for a thread that is just starting. */
  texts(): ToLane[];
  heard(event: LaneEvent): void;
}

interface Pending {
  name: RequestName;
  settle(reply: Extract<FromLane, { id: number }>): void;
}

export class Lane {
  private running: { worker: Worker; signals: Signals } | null = null;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;
  private deaths = 0;

  constructor(
    private readonly name: LaneName,
    private readonly owner: LaneOwner,
  ) {}

  start(): void {
    if (this.running || this.deaths === MAX_DEATHS) return;
    const signals = new Signals();
    const workerData: LaneData = { name: this.name, folder: this.owner.folder, shared: signals.shared };
    const worker = new Worker(new URL("lsp.worker.js", import.meta.url), { workerData, stdout: true });
    worker.stdout.on("data", (chunk) => process.stderr.write(chunk));
    worker.on("message", (message: FromLane) =>
      "id" in message ? this.pending.get(message.id)?.settle(message) : this.owner.heard(message),
    );
    worker.on("error", (error) => this.died(error));
    this.running = { worker, signals };
    for (const message of this.owner.texts()) this.tell(message);
  }

  /** A thread that is not running needs no news: it reads everything anew when it starts. */
  tell(message: ToLane): void {
    this.running?.signals.countMessage();
    this.running?.worker.postMessage(message);
  }

  ask<N extends RequestName>(
    name: N,
    path: string,
    params: RequestParams[N],
    token: CancellationToken,
  ): Promise<RequestResults[N]> {
    this.start();
    const signals = this.running?.signals;
    if (!signals) return Promise.reject(new ResponseError(ErrorCodes.InternalError, "the analysis has stopped"));
    const id = ++this.lastId;
    const listening = token.onCancellationRequested(() => signals.cancel(id));
    return new Promise((resolve, reject) => {
      const settle: Pending["settle"] = (reply) => {
        this.pending.delete(id);
        listening.dispose();
        // The thread answered with the handler of this name, and a message cannot carry that type.
        if (reply.kind === "result") resolve(reply.result as RequestResults[N]);
        else if (reply.kind === "failed") reject(new ResponseError(LSPErrorCodes.RequestFailed, reply.message));
        else if (token.isCancellationRequested) reject(new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled"));
        else reject(new ResponseError(LSPErrorCodes.ContentModified, "overtaken by a newer edit or request"));
      };
      this.pending.set(id, { name, settle });
      this.tell({ kind: "request", id, name, path, params });
    });
  }

  /** Cancels the requests of these kinds that are waiting or running. */
  cancel(...names: RequestName[]): void {
    for (const [id, { name }] of this.pending) if (names.includes(name)) this.running?.signals.cancel(id);
  }

  /** Ends the thread wherever it is. */
  stop(): void {
    void this.running?.worker.terminate();
    this.running = null;
    for (const [id, { settle }] of this.pending) settle({ kind: "cancelled", id });
  }

  private died(error: Error): void {
    this.running = null;
    const next = ++this.deaths < MAX_DEATHS ? "It starts again with the next edit." : "Restart the language server.";
    const message = `the analysis of ${this.owner.folder} stopped: ${error.message}. ${next}`;
    for (const [id, { settle }] of this.pending) settle({ kind: "failed", id, message });
    this.owner.heard({ kind: "warning", message });
  }
}
