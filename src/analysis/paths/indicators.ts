// An indicator describes calls that are worth finding. The fields are those of Wally's files.

/** An argument, by its parameter's name or by its position from 0. With both, the position is the fallback. */
export interface Parameter {
  name: string | null;
  pos: number | null;
}

export interface Indicator {
  id: string;
  /** An import path, or `*`. */
  package: string;
  function: string;
  /** A type's bare name. Null fits functions and all methods, and the empty name fits functions alone. */
  receiverType: string | null;
  /** Prefixes of the calling package's path. */
  matchFilter: readonly string[];
  params: readonly Parameter[];
}

/** Each call is spelled `Receiver.Function(name,,name)`, with the names of the arguments to show in their places. */
function builtin(id: string, path: string, calls: string): Indicator[] {
  return calls.split(" ").map((call) => {
    const [, receiverType = "", name = "", params = ""] = /^(?:(\w+)\.)?(\w+)\((.*)\)$/.exec(call) ?? [];
    const chosen = params.split(",").flatMap((each, pos) => (each ? [{ name: each, pos }] : []));
    return { id, package: path, function: name, receiverType, matchFilter: [], params: chosen };
  });
}

export const BUILTIN_INDICATORS: readonly Indicator[] = [
  builtin("http-handler", "net/http", "Handle(pattern) HandleFunc(pattern)"),
  builtin("http-handler", "net/http", "ServeMux.Handle(pattern) ServeMux.HandleFunc(pattern)"),
  builtin("http-request", "net/http", "Get(url) Head(url) Post(url) PostForm(url)"),
  builtin("http-request", "net/http", "Client.Get(url) Client.Head(url) Client.Post(url) Client.PostForm(url)"),
  builtin("http-request", "net/http", "NewRequest(method,url) NewRequestWithContext(,method,url) Client.Do()"),
  builtin("grpc-call", "google.golang.org/grpc", "Invoke(,method) NewClientStream(,,,method)"),
  builtin("grpc-call", "google.golang.org/grpc", "ClientConn.Invoke(,method) ClientConn.NewStream(,,method)"),
  builtin("grpc-call", "google.golang.org/grpc", "ClientConnInterface.Invoke(,method)"),
  builtin("grpc-call", "google.golang.org/grpc", "ClientConnInterface.NewStream(,,method)"),
].flat();
