// The connection over stdin and stdout. The library passes over a message that it cannot read in silence, which would
// leave the client waiting, so such a message is answered here.
import {
  type Connection,
  createConnection,
  type DataCallback,
  type Disposable,
  ErrorCodes,
  Message,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

type Refuse = (id: unknown, code: number, message: string) => void;

class CheckingReader extends StreamMessageReader {
  constructor(private readonly refuse: Refuse) {
    super(process.stdin);
    this.onError(({ message }) => refuse(null, ErrorCodes.ParseError, `cannot read the message: ${message}`));
  }

  override listen(callback: DataCallback): Disposable {
    return super.listen((message) => {
      const id = typeof message === "object" && message && "id" in message ? message.id : null;
      if (Message.isRequest(message) || Message.isNotification(message) || Message.isResponse(message))
        callback(message);
      else this.refuse(id, ErrorCodes.InvalidRequest, "the message is no request, notification or response");
    });
  }
}

/** The process ends when the client closes either stream, or when the client's process is gone. */
export function connectOverStdio(): Connection {
  const writer = new StreamMessageWriter(process.stdout);
  const refuse: Refuse = (id, code, message) => {
    const response = { jsonrpc: "2.0", id: typeof id === "string" || typeof id === "number" ? id : null };
    void writer.write({ ...response, ...{ error: { code, message } } }).catch(() => {});
  };
  const leave = (): never => process.exit(0);
  // The last messages, such as "exit", may still be in the library's queue.
  process.stdin.on("close", () => setTimeout(leave, 50));
  process.stdout.on("error", leave);
  return createConnection(new CheckingReader(refuse), writer);
}
