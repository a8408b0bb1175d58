// The library types that a harness makes in a set way, because their zero value is of no use.
import { type Type, typeNameOf } from "../../resolve/types.ts";
import type { InputKind } from "./inputs.ts";

export interface KnownType {
  input: InputKind;
  /** A Go expression. `<path>` stands for a package, and `$kind` for a fuzzed value. */
  make: string;
  /** Fields that are then set to fuzzed strings. */
  fields?: readonly string[];
}

const READER = "<bytes>.NewReader($bytes)";
const READERS = "Reader ReaderAt ReadSeeker ByteReader ByteScanner RuneReader RuneScanner WriterTo";

function each(ids: string, input: InputKind, make: string, fields?: string[]): [string, KnownType][] {
  return ids.split(" ").map((id) => [id, { input, make, fields }]);
}

const KNOWN = new Map([
  ...each(`${READERS.replace(/\w+/g, "io.$&")} *bytes.Reader`, "raw", READER),
  ...each("io.ReadCloser", "raw", `<io>.NopCloser(${READER})`),
  ...each("io.ReadWriter *bytes.Buffer", "raw", "<bytes>.NewBufferString($string)"),
  ...each("*strings.Reader", "raw", "<strings>.NewReader($string)"),
  ...each("*bufio.Reader", "raw", `<bufio>.NewReader(${READER})`),
  ...each("*bufio.Scanner", "raw", `<bufio>.NewScanner(${READER})`),
  ...each("encoding/json.RawMessage", "raw", "<encoding/json>.RawMessage($bytes)"),
  ...each("*encoding/json.Decoder", "raw", `<encoding/json>.NewDecoder(${READER})`),
  ...each("*encoding/xml.Decoder", "raw", `<encoding/xml>.NewDecoder(${READER})`),
  ...each("*net/http.Request", "raw", `<net/http/httptest>.NewRequest("POST", "/", ${READER})`, [
    "Method",
    "URL.Path",
    "URL.RawQuery",
  ]),
  ...each("*net/url.URL", "structured", "new(<net/url>.URL)", ["Scheme", "Host", "Path", "RawQuery"]),
  ...each("net/url.Values", "structured", "<net/url>.Values{$string: {$string}}"),
  ...each("net/http.Header", "structured", "<net/http>.Header{$string: {$string}}"),
  ...each("net.IP", "structured", "<net>.IP($bytes)"),
  ...each("*math/big.Int", "structured", "new(<math/big>.Int).SetBytes($bytes)"),
  ...each("reflect.Value", "structured", "<reflect>.ValueOf($any)"),
  ...each("reflect.Type", "none", '<reflect>.TypeOf("")'),
  ...each("time.Time", "numeric", "<time>.Unix($int64, 0).UTC()"),
  // Less than a millisecond, since it is often slept.
  ...each("time.Duration", "numeric", "<time>.Duration($int16)"),
  ...each("*time.Location", "none", "<time>.UTC"),
  ...each("error", "none", "$err"),
  ...each("context.Context", "none", "<context>.Background()"),
  ...each("io.Writer io.StringWriter io.ByteWriter", "none", "new(<bytes>.Buffer)"),
  ...each("*strings.Builder", "none", "new(<strings>.Builder)"),
  ...each("*bufio.Writer", "none", "<bufio>.NewWriter(<io>.Discard)"),
  ...each("io/fs.FS", "none", "<testing/fstest>.MapFS{}"),
  ...each("net/http.ResponseWriter", "none", "<net/http/httptest>.NewRecorder()"),
  ...each("net/http.Handler", "none", "<net/http>.NotFoundHandler()"),
  ...each("*regexp.Regexp", "none", '<regexp>.MustCompile(".")'),
  ...each("*math/rand.Rand", "numeric", "<math/rand>.New(<math/rand>.NewSource($int64))"),
  ...each("*log.Logger", "none", '<log>.New(<io>.Discard, "", 0)'),
  ...each("*log/slog.Logger", "none", "<log/slog>.New(<log/slog>.NewTextHandler(<io>.Discard, nil))"),
  ...each("*go.uber.org/zap.Logger", "none", "<go.uber.org/zap>.NewNop()"),
  ...each("*go.uber.org/zap.SugaredLogger", "none", "<go.uber.org/zap>.NewNop().Sugar()"),
]);

export function knownType(type: Type): KnownType | null {
  const id = typeNameOf(type)?.id;
  return (id && KNOWN.get(type.kind === "pointer" ? `*${id}` : id)) || null;
}
