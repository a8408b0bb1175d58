// Where a harness gets its values. Outside loops and stubs, a value is an argument of the fuzz function, which the
// fuzzer mutates by its type. A small generated decoder reads all other values from one extra argument.
import type { GoFile } from "./go-file.ts";

/** More arguments than this would make a harness hard to read. */
const MAX_ARGUMENTS = 12;

const SEEDS: Record<string, string> = {
  string: '"seed"',
  bytes: '[]byte("seed")',
  bool: "false",
  int: "1",
  float64: "1.0",
};
const NATIVE = /^(?:string|bytes|bool|byte|rune|u?int(?:8|16|32|64)?|float(?:32|64))$/;

/** The decoder's methods by name, each with its signature and body. `<path>` stands for a package. */
const METHODS: Record<string, string> = {
  take: `(n int) []byte {
	in.mu.Lock()
	defer in.mu.Unlock()
	if n > len(in.data) {
		n = len(in.data)
	}
	taken := in.data[:n:n]
	in.data = in.data[n:]
	return taken
}`,
  byte: `() byte {
	for _, b := range in.take(1) {
		return b
	}
	return 0
}`,
  bool: "() bool { return in.byte()%2 == 1 }",
  count: "() int { return int(in.byte() % 64) }",
  bytes: "() []byte { return in.take(int(in.byte())) }",
  string: "() string { return string(in.bytes()) }",
  uint64: `() (n uint64) {
	for shift := uint(0); shift < 64; shift += 7 {
		b := in.byte()
		n |= uint64(b&0x7f) << shift
		if b < 0x80 {
			break
		}
	}
	return n
}`,
  int64: `() int64 {
	n := in.uint64()
	return int64(n>>1) ^ -int64(n&1)
}`,
  float64: "() float64 { return <math>.Float64frombits(<math/bits>.Reverse64(in.uint64())) }",
  err: `() error {
	// Once the data is used up, a loop that waits for an error ends.
	if b := in.take(1); len(b) == 0 || b[0]%4 == 3 {
		return <io>.EOF
	}
	return nil
}`,
  any: `() interface{} {
	switch in.byte() % 8 {
	case 1:
		return in.bool()
	case 2:
		return in.string()
	case 3:
		return int(in.int64())
	case 4:
		return in.float64()
	case 5:
		return in.bytes()
	case 6:
		return []interface{}{in.any(), in.any()}
	case 7:
		return map[string]interface{}{in.string(): in.any()}
	}
	return nil
}`,
};

export class ValueSource {
  readonly args: { name: string; type: string; seed: string }[] = [];
  /** The decoder's type, and its variable in the fuzz function. */
  readonly type: string;
  readonly variable: string;
  /** The expression for the decoder, while writing code that runs more than once. Otherwise null. */
  repeated: string | null = null;
  private readonly methods = new Set<string>();

  constructor(
    private readonly file: GoFile,
    prefix: string,
  ) {
    this.type = file.freshGlobal(`${prefix}Input`);
    this.variable = file.fresh("in");
  }

  get decoder(): string {
    this.use("take");
    return this.repeated ?? this.variable;
  }

  get hasDecoder(): boolean {
    return this.methods.size > 0;
  }

  /** An expression for a fuzzed value. `kind` is a basic type, `bytes`, `count`, `err` or `any`. */
  next(kind: string, hint: string): string {
    if (kind.startsWith("complex"))
      return `${kind}(complex(${this.next("float64", hint)}, ${this.next("float64", hint)}))`;
    if (this.repeated === null && NATIVE.test(kind) && this.args.length < MAX_ARGUMENTS) {
      const name = this.file.fresh(hint);
      // A buffer to write into must start out long enough.
      const seed = kind === "bytes" && /^(?:dst|dest|out)$/.test(hint) ? "make([]byte, 64)" : SEEDS[kind];
      this.args.push({ name, type: kind === "bytes" ? "[]byte" : kind, seed: seed ?? `${kind}(1)` });
      return name;
    }
    const wide = kind.startsWith("float") ? "float64" : kind.startsWith("uint") ? "uint64" : "int64";
    const method = kind in METHODS ? kind : kind === "uint8" ? "byte" : wide;
    this.use(method);
    return kind in METHODS ? `${this.decoder}.${method}()` : `${kind}(${this.decoder}.${method}())`;
  }

  /** Fills in the `<path>` and `$kind` of a piece of Go. */
  expand(code: string, hint = "value"): string {
    return code.replace(/<([\w./]+)>\.(\w+)|\$(\w+)/g, (_, path: string, name: string, kind: string | undefined) =>
      kind ? this.next(kind, hint) : this.file.member(path, name),
    );
  }

  /** The decoder, with just the methods that are used. */
  declarations(): string[] {
    const methods = Object.entries(METHODS).filter(([name]) => this.methods.has(name));
    return [
      `// ${this.type} turns bytes into values. When they run out, it gives zeros.\n` +
        this.expand(`type ${this.type} struct {\n\tmu   <sync>.Mutex\n\tdata []byte\n}`),
      ...methods.map(
        ([name, rest]) => `func (in *${this.type}) ${name}${this.expand(rest).replace(/ \{ (.*) \}$/, " {\n\t$1\n}")}`,
      ),
    ];
  }

  private use(method: string): void {
    if (this.methods.has(method)) return;
    this.methods.add(method);
    for (const [, other = ""] of METHODS[method]?.matchAll(/\bin\.(\w+)\(/g) ?? []) this.use(other);
  }
}
