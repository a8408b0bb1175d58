// The description of one function or method of a library: what a call of it does outside the process.
import type { Argument } from "./names.ts";

export interface CallEntry {
  /** `example.com/shop/bus.Send`, or `example.com/shop/db.Conn.Run` for a method. */
  call: string;
  /** The statement that it runs. */
  sql?: Argument;
  /** The topic that it publishes to. */
  publishes?: Argument;
}
