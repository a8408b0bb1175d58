// Asks the compiler for the fields of what the library exports. That reaches the fields which no fixture fills.
// Blind to the parameters of constructors, and to types that depend on a type parameter.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ScriptTarget } from "typescript/ast";
import { API, ModuleKind } from "typescript/sync";
import { addField } from "./fields.ts";

const PRIMITIVES = ["string", "number", "boolean", "null", "undefined", "void", "unknown", "any", "never"];

/**
 * `roots` are types as a consumer writes them, such as `ViewData<"slice">` or `typeof openProject`.
 * `enters(path, isRepeated)` says whether to list what is inside an object, and so bounds recursive types.
 */
export function declaredFields(repository, folder, roots, enters) {
  const library = JSON.stringify(join(repository, "src/index.ts"));
  const probe = join(folder, "probe.mts");
  const aliases = roots.map((root, index) => `export type T${index} = ${root.replace(/^(typeof )?/, "$1library.")};`);
  writeFileSync(probe, [`import type * as library from ${library};`, ...aliases].join("\n"));
  const api = new API({ cwd: repository });
  try {
    const program = api.createProgram([probe], {
      strict: true,
      target: ScriptTarget.ES2023,
      module: ModuleKind.NodeNext,
      allowImportingTsExtensions: true,
      noEmit: true,
      types: ["node"],
      typeRoots: [join(repository, "node_modules/@types")],
    });
    const { checker } = program.getProject();
    const fields = new Map();

    const visit = (type, path, above) => {
      if (type.isErrorType()) return;
      if (type.isUnionType()) {
        for (const member of type.getTypes()) visit(member, path, above);
        return;
      }
      if (type.isBooleanLiteralType()) return addField(fields, path, "boolean");
      if (type.isNumberLiteralType()) return addField(fields, path, "number");
      if (type.isStringLiteralType()) return addField(fields, path, JSON.stringify(type.value));
      if (!type.isObjectType() && !type.isIntersectionType()) {
        const name = checker.typeToString(type);
        return addField(fields, path, PRIMITIVES.includes(name) ? name : "generic");
      }
      if (type.getSymbol()?.name === "Promise") {
        addField(fields, path, "promise");
        return visit(checker.getTypeArguments(type)[0], `${path}.awaited`, above);
      }
      if (checker.isArrayType(type) || checker.isTupleType(type)) {
        addField(fields, path, "array");
        for (const item of checker.getTypeArguments(type)) visit(item, `${path}[]`, [...above, type.id]);
        return;
      }
      const signatures = type.getCallSignatures();
      addField(fields, path, signatures.length > 0 ? "function" : "object");
      if (!enters(path, new Set([...above, type.id]).size <= above.length)) return;
      const inside = (part, step) => visit(part, path + step, [...above, type.id]);
      for (const signature of signatures) {
        for (const [index, parameter] of signature.getParameters().entries())
          inside(checker.getTypeOfSymbol(parameter), `(${index})`);
        inside(checker.getReturnTypeOfSignature(signature), "()");
      }
      for (const { valueType } of type.getIndexInfos()) inside(valueType, "{}");
      for (const property of type.getProperties()) inside(checker.getTypeOfSymbol(property), `.${property.name}`);
    };

    for (const alias of checker.getExportsOfModule(checker.getSymbolOfSourceFile(probe))) {
      const root = roots[Number(alias.name.slice(1))];
      visit(checker.getDeclaredTypeOfSymbol(alias), root.replace("typeof ", ""), []);
    }
    return fields;
  } finally {
    api.close();
  }
}
