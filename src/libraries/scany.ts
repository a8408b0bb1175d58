// scany, which reads rows into structs.
import type { LibraryEntry } from "./entry.ts";

const SCANY = "github.com/georgysavva/scany/{pgxscan,sqlscan}";

export const scany: readonly LibraryEntry[] = [
  { call: `${SCANY}.{Get,Select}`, sql: 3, record: 2 },
  { call: `${SCANY}.{ScanAll,ScanOne,ScanRow}`, record: 0 },
];
