// Progress for work that has no steps to count beforehand: it counts the files as they are read.
import { disk, type Files } from "../program/files.ts";
import { shown, showProgress } from "./terminal.ts";

const INTERVAL_MS = 100;

export function diskWithProgress(): Files {
  let count = 0;
  let next = 0;
  return {
    ...disk,
    read(path, refused) {
      count++;
      if (Date.now() >= next) {
        next = Date.now() + INTERVAL_MS;
        showProgress(`${count} files read: ${shown(path)}`);
      }
      return disk.read(path, refused);
    },
  };
}
