// `yeahwoogo graph`: exports the model of the code, for other programs to read.
import { join } from "node:path";
import { type Command, Option } from "commander";
import { missingWarning } from "../notes/answer.ts";
import { loadConfig } from "../notes/config.ts";
import { MistakeError, mistakeIn, warning } from "../notes/mistake.ts";
import { exportGraph } from "../tools/graph/export.ts";
import { GRAPH_KINDS } from "../tools/graph/format.ts";
import { documentOf, type GraphFormat } from "../tools/graph/spelling.ts";
import { deliver } from "./deliver.ts";
import { report, showProgress } from "./terminal.ts";
import { examplesHelp } from "./view-command.ts";

interface Flags {
  format?: GraphFormat;
  out?: string;
  split?: boolean;
}

export function defineGraph(command: Command): void {
  command
    .description("export packages, types, functions and calls as JSON or YAML")
    .argument("[pattern...]", "package patterns (default: ./...)")
    .addOption(new Option("--format <format>", "the form of the result (default: json)").choices(["json", "yaml"]))
    .option("--out <path>", "write to a file, or with --split to a folder")
    .option("--split", "write one file for each kind of record")
    .addHelpText(
      "after",
      examplesHelp(["graph --out graph.json", "graph ./internal/... --format yaml", "graph --split --out graph"]),
    )
    .action(runGraph);
}

async function runGraph(patterns: string[], { format: asked, out, split }: Flags): Promise<void> {
  if (split && !out)
    throw new MistakeError([mistakeIn(null, "--split needs a folder to write to", "Add --out FOLDER.")], 2);
  const format = asked ?? (/\.ya?ml$/i.test(out ?? "") ? "yaml" : "json");
  const config = await loadConfig(".");
  const { shares, warnings } = await exportGraph(config.program, patterns, format, (done, all) =>
    showProgress(`${done} of ${all} packages`),
  );
  const errors = shares
    .flatMap(({ summary }) => summary.errors)
    .map(({ file, line, column, name, excess }) => ({
      ...warning(`${name} ${excess ?? "has a syntax error"}, so its records may not be whole`),
      ...(file === null ? {} : { file: join(config.program.root, file), line, column }),
    }));
  const missing = missingWarning(
    { settings: config.program },
    shares.flatMap(({ summary }) => summary.missing),
  );
  report([...config.warnings, ...warnings.map((message) => warning(message)), ...errors, ...missing]);
  const spelled = shares.map((share) => share.spelled);
  if (out && split)
    for (const kind of GRAPH_KINDS)
      deliver(config, documentOf(format, [kind], spelled), join(out, `${kind}.${format}`));
  else deliver(config, documentOf(format, GRAPH_KINDS, spelled), out);
}
