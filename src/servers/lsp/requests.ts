// The requests that a thread of analysis answers, and who answers each.
import type {
  CodeAction,
  CodeActionContext,
  CodeLens,
  CompletionList,
  Hover,
  Location,
  Position,
  Range,
} from "vscode-languageserver";
import type { Cancellation } from "../../program/cancellation.ts";
import { addToNoteActions } from "./add-to-note.ts";
import { ADD_TO_NOTE } from "./commands.ts";
import { complete } from "./completion.ts";
import { definitionsAt } from "./definition.ts";
import { quickFixes } from "./fixes.ts";
import { historyFixes } from "./history-fixes.ts";
import { hoverAt } from "./hover.ts";
import { goHoverAt, lensesIn } from "./lenses.ts";
import type { Request } from "./messages.ts";
import type { Session } from "./session.ts";

export interface RequestParams {
  completion: Position;
  definition: Position;
  hover: Position;
  lenses: null;
  /** `mayCreate` says whether the editor can make a new file. */
  actions: { range: Range; context: CodeActionContext; mayCreate: boolean };
  renames: Range;
}

export interface RequestResults {
  completion: CompletionList | null;
  definition: Location[] | null;
  hover: Hover | null;
  lenses: CodeLens[] | null;
  /** `mayBeRenamed` says that a search of the history is worth its time. */
  actions: { actions: CodeAction[]; mayBeRenamed?: boolean } | null;
  renames: CodeAction[] | null;
}

export type RequestName = keyof RequestParams;

/** What every handler is given. */
export interface Asked {
  session: Session;
  path: string;
  cancellation: Cancellation;
}

/** Editors ask at each move of the cursor, to light a bulb. That must not set off slow work. */
const AUTOMATIC = 2;

async function actions(asked: Asked, { range, context, mayCreate }: RequestParams["actions"]) {
  const isGo = asked.path.endsWith(".go");
  const kind = isGo ? ADD_TO_NOTE : "quickfix";
  if (context.only && !context.only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`))) return null;
  const isInvoked = context.triggerKind !== AUTOMATIC;
  if (isGo)
    return isInvoked || context.only ? { actions: await addToNoteActions(asked, range.start, mayCreate) } : null;
  return isInvoked || context.diagnostics.length > 0 ? quickFixes(asked, range, isInvoked) : null;
}

const HANDLERS: { [N in RequestName]: (asked: Asked, params: RequestParams[N]) => Promise<RequestResults[N]> } = {
  completion: complete,
  definition: definitionsAt,
  hover: (asked, position) => (asked.path.endsWith(".go") ? goHoverAt : hoverAt)(asked, position),
  lenses: lensesIn,
  actions,
  renames: historyFixes,
};

export function answerRequest<N extends RequestName>(
  session: Session,
  { name, path, params }: Request<N>,
  cancellation: Cancellation,
): Promise<RequestResults[N]> {
  return HANDLERS[name]({ session, path, cancellation }, params);
}
