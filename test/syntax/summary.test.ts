import { expect, test } from "vitest";
import { docSummary } from "../../src/syntax/comments.ts";

test.each([
  ['Get godoc\n@Summary  Get a crate\n@Param id path int true "ID"', "Get a crate"],
  ["Get\n\n\t@Summary\tGet a crate\n\t@Router\t/crates [get]", "Get a crate"],
  ["Get finds a crate\n@Summary Other words\n@Deprecated", "Get finds a crate. Deprecated."],
  ["Get godoc\n@Router /crates [get]", ""],
  ["+kubebuilder:object:root=true\n+optional\n\nCrate is a box. More.", "Crate is a box."],
  ["Crate is a box\n+k8s:deepcopy-gen=true", "Crate is a box"],
  ["nolint", ""],
  ["nolint: funlen // long\nRun runs. //nolint:all", "Run runs."],
  ["go:generate stringer -type Kind\n#nosec G101\nKind is a kind.", "Kind is a kind."],
  ["swagger:route GET /crates list\n\nLists crates\n\nResponses:\n  200: ok", "Lists crates"],
  ["swagger:operation GET /crates list\n---\nsummary: List crates\nproduces:\n- text/plain", "List crates"],
  ["Split takes a\nhost:port pair, or\n+Inf.", "Split takes a host:port pair, or +Inf."],
  ["Scan reads each\ngo:embed line of a file.", "Scan reads each go:embed line of a file."],
  ["# Crates\n\nA crate holds things.", "A crate holds things."],
  ["Per [the\nspec] and [*io.File]: a[i].\n\n[the spec]: https://a.example", "Per the spec and *io.File: a[i]."],
  ["Cuts at `. ` or `[x]`. More.", "Cuts at `. ` or `[x]`."],
  ["箱を\n開けます。次の文。", "箱を開けます。"],
  ["Old opens. More.\n\nDeprecated: Use [New]. Really.", "Old opens. Deprecated: Use New."],
  ["Old opens\nDeprecated: use New", "Old opens. Deprecated: use New"],
  ["Deprecated: Use New.", "Deprecated: Use New."],
  ["Copyright 2020 Someone.", ""],
])("the summary of %j is %j", (doc, summary) => expect(docSummary(doc)).toBe(summary));
