// Turns the bytes of a Go file into text, and says why a file that the compiler would refuse cannot be read.
import { isUtf8 } from "node:buffer";
import { type Header, readHeader } from "../syntax/outline.ts";

export const MAX_GO_FILE_BYTES = 64 * 1024 * 1024;

export interface Fault {
  /** Follows the file's name. */
  message: string;
  isFatal: boolean;
}

export function faultOf(bytes: Buffer): Fault | null {
  const leftOut = (cause: string): Fault => ({ message: `is left out: ${cause}`, isFatal: true });
  if (bytes.length > MAX_GO_FILE_BYTES) return leftOut(`a Go file may have ${MAX_GO_FILE_BYTES / 2 ** 20} MiB`);
  if (bytes.subarray(0, 8).includes(0)) return leftOut("it is UTF-16 or binary, and Go source is UTF-8");
  if (!bytes.includes(10) && bytes.includes(13))
    return leftOut("its lines end in a bare carriage return, which Go does not accept");
  if (isUtf8(bytes)) return null;
  return { message: "is not valid UTF-8, as Go source must be: it seems to be in a legacy code page", isFatal: false };
}

export function withoutByteOrderMark(bytes: Buffer): Buffer {
  return bytes[0] === 0xef && bytes[1] === 0xbb ? bytes.subarray(3) : bytes;
}

/** With LF line ends. */
export function textOf(bytes: Buffer): string {
  const text = bytes.toString();
  return text.includes("\r\n") ? text.replaceAll("\r\n", "\n") : text;
}

const HEAD_BYTES = 4096;

/** The header, if it surely ends within the file's first bytes. Most files are never needed beyond it. */
export function headerOfHead(bytes: Buffer): Header | null {
  if (bytes.length <= HEAD_BYTES) return null;
  const head = textOf(bytes.subarray(0, HEAD_BYTES));
  if (head.lastIndexOf("/*") + 1 > head.lastIndexOf("*/") && head.includes("/*")) return null;
  const header = readHeader(head);
  return header.packageName !== null && /\n(?:func|type|var|const)[ (]/.test(head.slice(header.end)) ? header : null;
}
