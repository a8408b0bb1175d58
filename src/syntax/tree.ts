// The typed tree of one declaration. As in go/ast, types are expressions, since only the resolver can
// tell `T(x)` from `f(x)`. Offsets index the declaration's own text, so that a tree outlives edits
// elsewhere in its file.

export interface Span {
  start: number;
  end: number;
}

export interface Ident extends Span {
  kind: "Ident";
  name: string;
}
export interface Literal extends Span {
  kind: "Literal";
  type: "int" | "float" | "imaginary" | "rune" | "string";
  text: string;
}
export interface Composite extends Span {
  kind: "Composite";
  /** Null where it is elided, as in the elements of `[]T{{1}}`. */
  type: Expr | null;
  elements: Expr[];
}
export interface KeyValue extends Span {
  kind: "KeyValue";
  key: Expr;
  value: Expr;
}
export interface FuncLit extends Span {
  kind: "FuncLit";
  type: FuncType;
  body: Block;
}
export interface Paren extends Span {
  kind: "Paren";
  x: Expr;
}
export interface Selector extends Span {
  kind: "Selector";
  x: Expr;
  name: Ident;
}
/** Indexing or instantiation. */
export interface Index extends Span {
  kind: "Index";
  x: Expr;
  indices: Expr[];
}
export interface Slice extends Span {
  kind: "Slice";
  x: Expr;
  bounds: Expr[];
}
export interface Assert extends Span {
  kind: "Assert";
  x: Expr;
  type: Expr;
}
/** A call or a conversion. */
export interface Call extends Span {
  kind: "Call";
  fun: Expr;
  args: Expr[];
  spread: boolean;
  /** The offset of the opening parenthesis. */
  open: number;
}
/** Also the pointer type `*T` and the constraint term `~T`. */
export interface Unary extends Span {
  kind: "Unary";
  op: string;
  x: Expr;
}
/** Also the union `A | B`. */
export interface Binary extends Span {
  kind: "Binary";
  op: string;
  x: Expr;
  y: Expr;
}
export interface SliceType extends Span {
  kind: "SliceType";
  element: Expr;
}
export interface ArrayType extends Span {
  kind: "ArrayType";
  /** Null in `[...]T`. */
  length: Expr | null;
  element: Expr;
}
export interface MapType extends Span {
  kind: "MapType";
  key: Expr;
  element: Expr;
}
export interface ChanType extends Span {
  kind: "ChanType";
  direction: "both" | "send" | "receive";
  element: Expr;
}
export interface StructType extends Span {
  kind: "StructType";
  fields: Field[];
}
export interface InterfaceType extends Span {
  kind: "InterfaceType";
  /** A method has one name and a FuncType; an embedded element has no name. */
  elements: Field[];
}
export interface FuncType extends Span {
  kind: "FuncType";
  params: Field[];
  results: Field[];
}
/** Stands where the source does not parse. */
export interface Bad extends Span {
  kind: "Bad";
}

export type Expr =
  | Ident
  | Literal
  | Composite
  | KeyValue
  | FuncLit
  | Paren
  | Selector
  | Index
  | Slice
  | Assert
  | Call
  | Unary
  | Binary
  | SliceType
  | ArrayType
  | MapType
  | ChanType
  | StructType
  | InterfaceType
  | FuncType
  | Bad;

/** A group of struct fields, parameters or type parameters, or an element of an interface. */
export interface Field extends Span {
  kind: "Field";
  names: Ident[];
  /** Of a variadic parameter, the element type. */
  type: Expr;
  variadic: boolean;
  tag: Literal | null;
}

/** Its span runs from brace to brace. */
export interface Block extends Span {
  kind: "Block";
  body: Stmt[];
}
export interface ExprStmt extends Span {
  kind: "ExprStmt";
  x: Expr;
}
export interface Send extends Span {
  kind: "Send";
  channel: Expr;
  value: Expr;
}
export interface IncDec extends Span {
  kind: "IncDec";
  op: "++" | "--";
  x: Expr;
}
export interface Assign extends Span {
  kind: "Assign";
  /** `=`, `:=`, `+=` and so on. */
  op: string;
  left: Expr[];
  right: Expr[];
}
export interface Go extends Span {
  kind: "Go";
  call: Expr;
}
export interface Defer extends Span {
  kind: "Defer";
  call: Expr;
}
export interface Return extends Span {
  kind: "Return";
  results: Expr[];
}
export interface Branch extends Span {
  kind: "Branch";
  keyword: "break" | "continue" | "goto" | "fallthrough";
  label: Ident | null;
}
export interface Labeled extends Span {
  kind: "Labeled";
  label: Ident;
  statement: Stmt | null;
}
export interface If extends Span {
  kind: "If";
  init: Stmt | null;
  condition: Expr;
  body: Block;
  else: If | Block | null;
}
export interface For extends Span {
  kind: "For";
  init: Stmt | null;
  condition: Expr | null;
  post: Stmt | null;
  body: Block;
}
export interface Range extends Span {
  kind: "Range";
  /** None, the key, or the key and the value. */
  left: Expr[];
  define: boolean;
  x: Expr;
  body: Block;
}
export interface Switch extends Span {
  kind: "Switch";
  init: Stmt | null;
  tag: Expr | null;
  /** The offset of the opening brace. */
  open: number;
  clauses: Clause[];
}
export interface TypeSwitch extends Span {
  kind: "TypeSwitch";
  init: Stmt | null;
  name: Ident | null;
  x: Expr;
  open: number;
  clauses: Clause[];
}
export interface Select extends Span {
  kind: "Select";
  open: number;
  clauses: Clause[];
}
/** A `case` or `default`. It ends with its last statement, or with its colon. */
export interface Clause extends Span {
  kind: "Clause";
  /** The values or types after `case`. Empty in `default` and in a `select`. */
  values: Expr[];
  /** In a `select`: a Send, or a receive as an ExprStmt or Assign. */
  communication: Stmt | null;
  colon: number;
  body: Stmt[];
}
/** A `var`, `const` or `type` declaration inside a function. */
export interface DeclStmt extends Span {
  kind: "DeclStmt";
  specs: Spec[];
}

export type Stmt =
  | Block
  | ExprStmt
  | Send
  | IncDec
  | Assign
  | Go
  | Defer
  | Return
  | Branch
  | Labeled
  | If
  | For
  | Range
  | Switch
  | TypeSwitch
  | Select
  | DeclStmt
  | Bad;

export interface ValueSpec extends Span {
  kind: "ValueSpec";
  keyword: "var" | "const";
  names: Ident[];
  type: Expr | null;
  values: Expr[];
}
export interface TypeSpec extends Span {
  kind: "TypeSpec";
  name: Ident;
  typeParams: Field[];
  alias: boolean;
  type: Expr;
}
export type Spec = ValueSpec | TypeSpec;

export interface FuncDecl extends Span {
  kind: "FuncDecl";
  receiver: Field | null;
  name: Ident;
  typeParams: Field[];
  type: FuncType;
  body: Block | null;
}

export type Node = Expr | Stmt | Field | Clause | Spec | FuncDecl;

export interface Tree {
  root: FuncDecl | Spec | Bad;
  /** In source order, the doc comment included. */
  comments: Span[];
  /** The offset of the first syntax error. After an error, `root` holds what could be parsed. */
  error: number | null;
  /** Set if the error is an exceeded limit. Worded to follow the declaration's name in a message. */
  excess?: string;
  /** Describes any other syntax error. */
  cause?: string;
}
