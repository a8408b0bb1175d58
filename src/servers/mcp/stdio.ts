// The connection over stdin and stdout, one JSON message to a line. The SDK's own transport passes over a line that it
// cannot read, which leaves the client waiting, and drops the requests that are under way when stdin ends.
import {
  type JSONRPCMessage,
  ProtocolErrorCode,
  parseJSONRPCMessage,
  type Transport,
} from "@modelcontextprotocol/server";

const MAX_MESSAGE_CHARS = 4 * 1024 * 1024;

/** When stdin ends, the process answers what it was asked, and then has nothing left to wait for. */
export class StdioTransport implements Transport {
  onmessage?: Transport["onmessage"];
  onclose?: Transport["onclose"];
  /** Null while the rest of a line that is too long is passed over. */
  private line: string | null = "";

  async start(): Promise<void> {
    for (const stream of [process.stdin, process.stdout]) stream.on("error", () => process.exit(0));
    for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(0));
    process.stdin.setEncoding("utf8");
    process.stdin.on("data", (chunk: string) => this.take(chunk));
    process.stdin.on("end", () => this.take("\n"));
  }

  async send(message: object): Promise<void> {
    process.stdout.write(`${JSON.stringify(message)}\n`);
  }

  async close(): Promise<void> {
    process.stdin.destroy();
    this.onclose?.();
  }

  private take(chunk: string): void {
    for (const [index, part] of chunk.split("\n").entries()) {
      if (index > 0) {
        if (this.line?.trim()) this.receive(this.line);
        this.line = "";
      }
      if (this.line === null) continue;
      this.line += part;
      if (this.line.length <= MAX_MESSAGE_CHARS) continue;
      this.line = null;
      this.refuse(null, ProtocolErrorCode.InvalidRequest, `the message is longer than ${MAX_MESSAGE_CHARS} characters`);
    }
  }

  private receive(line: string): void {
    let value: unknown;
    let message: JSONRPCMessage;
    try {
      value = JSON.parse(line.trim());
      message = parseJSONRPCMessage(value);
    } catch (error) {
      if (error instanceof SyntaxError) this.refuse(null, ProtocolErrorCode.ParseError, error.message);
      else this.refuse(value, ProtocolErrorCode.InvalidRequest, "the message is no request, notification or response");
      return;
    }
    this.onmessage?.(message);
  }

  private refuse(given: unknown, code: number, message: string): void {
    const fields = typeof given === "object" && given !== null ? given : {};
    // An answer to an answer could go back and forth for ever.
    if ("result" in fields || "error" in fields) return;
    const id = "id" in fields && (typeof fields.id === "string" || typeof fields.id === "number") ? fields.id : null;
    void this.send({ jsonrpc: "2.0", id, error: { code, message } });
  }
}
