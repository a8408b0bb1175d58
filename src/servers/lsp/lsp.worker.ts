// One thread of analysis, with a workspace of its own. It takes edits and requests in the order in which they came. The
// checking thread also watches the disk, and checks the project whenever no message waits.
import { parentPort, workerData } from "node:worker_threads";
import { forUser, type Mistake, MistakeError, reasonOf } from "../../notes/mistake.ts";
import { type Cancellation, Cancelled, throwIfCancelled } from "../../program/cancellation.ts";
import { SourceError } from "../../program/source-error.ts";
import { indexDeclarations } from "../../resolve/name-search.ts";
import { WorkspaceWatcher } from "../../workspace/watcher.ts";
import { Diagnostics } from "./diagnostics.ts";
import { type FromLane, type LaneData, type Request, Signals, type ToLane } from "./messages.ts";
import { answerRequest } from "./requests.ts";
import { Session } from "./session.ts";

const { name, folder, shared }: LaneData = workerData;
const signals = new Signals(shared);
const send = (message: FromLane): void => parentPort?.postMessage(message);

function describe(thrown: unknown): string {
  const error = forUser(thrown);
  if (!(error instanceof MistakeError)) return `this is a fault in yeahwoogo: ${reasonOf(error)}`;
  return error.mistakes.map(({ file, message }) => (file ? `${file}: ${message}` : message)).join("\n");
}

async function reply(session: Session, request: Request): Promise<FromLane> {
  const { id } = request;
  const cancellation = signals.untilCancelled(id);
  try {
    throwIfCancelled(cancellation);
    return { kind: "result", id, result: await answerRequest(session, request, cancellation) };
  } catch (error) {
    if (error instanceof Cancelled) return { kind: "cancelled", id };
    // The diagnostics tell of code that cannot be read. An error for each hover would only repeat them.
    if (session.workspace.program.failure) return { kind: "result", id, result: null };
    return { kind: "failed", id, message: describe(error) };
  }
}

/** While a note is open, so that the first completion need not wait for the project to be read. */
function readAhead({ open, workspace: { program } }: Session, cancellation: Cancellation): void {
  try {
    if ([...open.values()].some(({ kind }) => kind === "note"))
      program.cancellable(cancellation, () => indexDeclarations(program));
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
  }
}

async function run(): Promise<never> {
  const inbox: ToLane[] = [];
  let received = 0;
  let wake = (): void => {};
  parentPort?.on("message", (message: ToLane) => {
    received++;
    inbox.push(message);
    wake();
  });
  const nextMessage = (ms?: number): Promise<void> =>
    new Promise((resolve) => {
      const timer = ms === undefined ? undefined : setTimeout(resolve, ms);
      wake = () => resolve(clearTimeout(timer));
      if (inbox.length > 0) wake();
    });

  const session = await Session.open(folder);
  const diagnostics = name === "checking" ? new Diagnostics(session, send) : null;
  const changed = (paths: string[]): void => send({ kind: "disk", paths });
  const warned = ({ message }: Mistake): void => send({ kind: "warning", message });
  const watcher = diagnostics && new WorkspaceWatcher(session.workspace, { changed, warned }, false);
  for (;;) {
    for (let message = inbox.shift(); message; message = inbox.shift()) {
      const [next] = inbox;
      if (message.kind === "request") send(await reply(session, message));
      else if (message.kind === "disk") await session.changedOnDisk(message.paths);
      else if (next?.kind !== "text" || next.path !== message.path) await session.setText(message);
      await watcher?.follow();
    }
    try {
      const cancellation = signals.untilMessage(received);
      await diagnostics?.catchUp(cancellation, nextMessage);
      if (name === "typing") readAhead(session, cancellation);
    } catch (error) {
      if (!(error instanceof Cancelled)) send({ kind: "warning", message: describe(error) });
    }
    await nextMessage();
  }
}

void run();
