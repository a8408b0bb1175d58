// Value flow that leaves out the assignments which the call context's arguments rule out, as in
// `if group != "" { full = "/" + group + path }`. Blind to assignments in a `switch`.
import { Flow, from, type Step, type Value } from "../../engine/flow/index.ts";
import { assignedTo } from "./branches.ts";

export class DecidingFlow extends Flow {
  override step(value: Value): Step {
    const { values = [], taken = [] } = (value.frame && assignedTo(this, value)) ?? {};
    const isDecided = values.length > 0 && taken.length > 0 && !taken.includes(null);
    return isDecided && this.spend(1) ? from(...values) : super.step(value);
  }
}
