// Writes the test file that fuzzes one function. Each file stands alone, so that any can be edited or deleted.

import { hazardOf } from "../../analysis/fuzz/hazards.ts";
import { instanceOf } from "../../analysis/fuzz/inputs.ts";
import type { Declaration } from "../../program/declaration.ts";
import { underlying } from "../../resolve/instances.ts";
import type { Func } from "../../resolve/symbols.ts";
import { pointerTo, type Type } from "../../resolve/types.ts";
import { capitalized, GoFile, lowered } from "./go-file.ts";
import { ValueSource } from "./source.ts";
import { Values } from "./values.ts";

export interface HarnessName {
  /** `FuzzServicePlace` */
  name: string;
  /** `service_place_fuzz_test.go`. With this suffix, a name that ends in `_linux` cannot act as a build constraint. */
  fileName: string;
}

function titleOf({ receiver, name }: Pick<Func, "receiver" | "name">): string {
  return [receiver?.name ?? "", name].map(capitalized).join("");
}

export function harnessName({ receiver, name, package: owner }: Declaration): HarnessName {
  const title = titleOf({ receiver, name });
  const twins = owner
    .declarations()
    .filter(
      (each) => each.keyword === "func" && !each.file.isTest && titleOf(each).toLowerCase() === title.toLowerCase(),
    )
    .map((each) => `${each.receiver?.name ?? ""}.${each.name}`)
    .sort();
  // `Parse` sorts before `parse`, and so keeps the plain name.
  const number = twins.indexOf(`${receiver?.name ?? ""}.${name}`) + 1;
  const suffix = number > 1 ? `_${number}` : "";
  const words = title.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, "_").toLowerCase();
  return { name: `Fuzz${title}${suffix}`, fileName: `${words.replace(/^_+/, "")}${suffix}_fuzz_test.go` };
}

/** The harness builds where the function's own file does. */
function constraintOf({ file }: Declaration): string[] {
  const { goos, goarch } = file.folder.program.settings.build;
  const written = /^\/\/go:build (.*)$/m.exec(file.header.preamble)?.[1]?.trim();
  const named = [goos, goarch].filter((tag) => new RegExp(`_${tag}(?:_${goarch})?\\.go$`).test(file.name));
  const tags = [...named, ...(file.imports.some(({ path }) => path === "C") ? ["cgo"] : [])];
  const all = [...(written ? [tags.length > 0 && written.includes("||") ? `(${written})` : written] : []), ...tags];
  return all.length > 0 ? [`//go:build ${all.join(" && ")}`] : [];
}

function receiverOf(values: Values, type: Type, hint: string): string {
  const isStruct = underlying(type).kind === "struct";
  const made = values.make(values.constructorOf(type)?.made ?? (isStruct ? pointerTo(type) : type), hint);
  if (/^[\p{L}\p{N}_]+$/u.test(made)) return made;
  // A method with a pointer receiver needs a variable.
  const name = values.file.fresh("receiver");
  values.say(`${name} := ${made}`);
  return name;
}

/** The file's text, or why there can be none. `hasAny` is false in a module for a Go before 1.18. */
export function harnessFor(func: Func, hasAny: boolean): { text: string } | { reason: string } {
  const { declaration } = func;
  const instance = instanceOf(func);
  if (typeof instance === "string" || !declaration) return { reason: String(instance) };
  const { signature, receiver, typeArguments } = instance;
  const { name } = harnessName(declaration);
  const file = new GoFile(declaration.package, hasAny);
  const source = new ValueSource(file, lowered(name));
  const values = new Values(file, source, lowered(name));
  const types = [...signature.params.map((param) => param.type()), ...typeArguments];
  const reason = hazardOf(func) ?? types.map((type) => values.obstacle(type)).find((each) => each !== null);
  if (reason) return { reason };

  const body = values.block(() => {
    const base = receiver ? `${receiverOf(values, receiver, lowered(func.receiver?.name ?? ""))}.` : "";
    const given = typeArguments.length > 0 ? `[${typeArguments.map((type) => file.spell(type)).join(", ")}]` : "";
    // go vet wants the result of `String` and `Error` used.
    const dropped = signature.results.length === 1 ? "_ = " : "";
    values.say(`${dropped}${base}${func.name}${given}(${values.argumentsOf(signature)})`);
  });
  const args = [...source.args];
  if (body.some((line) => new RegExp(`\\b${source.variable}[.}]`).test(line))) {
    const data = file.fresh("rest");
    args.push({ name: data, type: "[]byte", seed: `${file.member("bytes", "Repeat")}([]byte{2}, 256)` });
    body.unshift(`\t${source.variable} := &${source.type}{data: ${data}}`);
  }
  if (args.length === 0) return { reason: "nothing in its arguments can be set from this package" };
  const params = [`t *${file.member("testing", "T")}`, ...args.map((arg) => `${arg.name} ${arg.type}`)];
  const fuzz = [
    `func ${name}(f *${file.member("testing", "F")}) {`,
    `\tf.Add(${args.map(({ seed }) => seed).join(", ")})`,
    `\tf.Fuzz(func(${params.join(", ")}) {`,
    ...body.map((line) => `\t${line}`),
    "\t})",
    "}",
  ];
  const code = [fuzz.join("\n"), ...values.doubles.declarations, ...(source.hasDecoder ? source.declarations() : [])];
  const called = [func.receiver?.name, func.name].filter(Boolean).join(".");
  const doc = `// ${name} looks for arguments that make ${called} panic or hang.\n// Add real seeds, and checks of what it returns.\n`;
  const head = [...constraintOf(declaration), `package ${declaration.package.name}`, file.importBlock(code.join("\n"))];
  return { text: `${head.join("\n\n")}\n\n${doc}${code.join("\n\n")}\n` };
}
