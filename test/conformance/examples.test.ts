// The examples are real Go: they build, pass go vet and are formatted.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const examples = fileURLToPath(new URL("../../examples", import.meta.url));
const modules = readdirSync(examples).filter((name) => existsSync(join(examples, name, "go.mod")));

test("the shop is among the examples", () => expect(modules).toContain("shop"));

test.each(modules)("examples/%s builds, passes go vet and is formatted", { timeout: 600_000 }, (name) => {
  for (const line of ["go build -o /dev/null ./...", "go vet ./...", "gofmt -l ."]) {
    const [command = "", ...args] = line.split(" ");
    const { status, stdout, stderr } = spawnSync(command, args, { cwd: join(examples, name), encoding: "utf8" });
    expect({ line, status, stdout }, stderr).toEqual({ line, status: 0, stdout: "" });
  }
});
