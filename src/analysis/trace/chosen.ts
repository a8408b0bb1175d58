// Keeps the steps of a trace that `include` names. What the others do is credited to the step above them.
import type { Func } from "../../resolve/symbols.ts";
import { type Action, isStep, merged, type Step } from "./actions.ts";

/** The last of `roots`, which is the handler, always stays. So does middleware below which a step stays. */
export function onlyIncluded(roots: readonly Step[], includes: (func: Func) => boolean): Step[] {
  const known = new Map<Action[], Action[]>();
  const stays = ({ callable: { func } }: Step): boolean => !!func && includes(func);
  const kept = (actions: Action[]): Action[] => {
    const found =
      known.get(actions) ??
      merged(
        actions.flatMap((action): Action[] => {
          if (!isStep(action)) return [action];
          if (stays(action)) return [{ ...action, actions: kept(action.actions) }];
          const { offsets, when, mode } = action;
          return kept(action.actions).map((each) => ({
            ...each,
            ...(isStep(each) && { mode: each.mode ?? mode }),
            offsets,
            when: [...when, ...each.when],
          }));
        }),
      );
    known.set(actions, found);
    return found;
  };
  return roots
    .map((root) => ({ ...root, actions: kept(root.actions) }))
    .filter((root, index) => index === roots.length - 1 || stays(root) || root.actions.some(isStep));
}
