// Go judges the harnesses of `fuzz --write`: they pass go vet and gofmt, run under the fuzzer, and find a planted crash.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { projectOf, REPOSITORY, treeOf } from "../project.ts";
import { SHAPES } from "../tools/fuzz/shapes.ts";

function run(project, line) {
  const [command, ...args] = line.split(" ");
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd: project.root, encoding: "utf8" });
  if (error) throw error;
  return { status, output: stdout + stderr };
}

/** Writes the harnesses, has Go check them, and gives the folder and the name of each. */
function harnessesIn(project, ...args) {
  const { status, stderr } = project.run(["fuzz", "--write", ...args]);
  expect(status, stderr).toBe(0);
  const files = Object.entries(treeOf(project.root)).filter(([path]) => path.endsWith("_fuzz_test.go"));
  expect(files.length, stderr).toBeGreaterThan(0);
  expect(run(project, "go vet ./...")).toEqual({ status: 0, output: "" });
  expect(run(project, `gofmt -l ${files.map(([path]) => path).join(" ")}`)).toEqual({ status: 0, output: "" });
  return files.map(([path, text]) => ({ folder: `./${dirname(path)}`, name: /^func (Fuzz\w+)/m.exec(text)[1] }));
}

function fuzz(project, { folder, name }, time = "200x") {
  return run(project, `go test ${folder} -run ^$ -fuzz ^${name}$ -fuzztime ${time} -fuzzminimizetime 0x -parallel 1`);
}

function expectQuiet(project, harness) {
  const { status, output } = fuzz(project, harness);
  expect(status, `${harness.name}: ${output}`).toBe(0);
  expect(output).toMatch(/execs: [1-9]/);
}

const examples = readdirSync(join(REPOSITORY, "examples")).filter((name) =>
  existsSync(join(REPOSITORY, "examples", name, "go.mod")),
);

test.each(examples)("the harnesses of examples/%s run, and add no dependency", (name) => {
  const project = projectOf({});
  cpSync(join(REPOSITORY, "examples", name), project.root, { recursive: true });
  const before = project.read("go.mod");
  const harnesses = harnessesIn(project, "--max-targets", "999");
  expect(run(project, "go test ./...")).toMatchObject({ status: 0 });
  for (const harness of new Map(harnesses.map((each) => [each.folder, each])).values()) expectQuiet(project, harness);
  expect(project.read("go.mod")).toBe(before);
});

test.each([
  ["encoding/csv", "FuzzWriterWriteAll"],
  ["encoding/pem", "FuzzDecode"],
  ["encoding/xml", "FuzzUnmarshal"],
  ["net/mail", "FuzzReadMessage"],
  ["regexp/syntax", "FuzzParse"],
])("a copy of %s gets harnesses for all its targets, and %s runs", (path, name) => {
  const project = projectOf({});
  project.write(
    "go.mod",
    `module example.com/${basename(path)}\n\ngo ${/\d+\.\d+/.exec(run(project, "go env GOVERSION").output)}\n`,
  );
  const source = join(run(project, "go env GOROOT").output.trim(), "src", path);
  for (const file of readdirSync(source).filter((each) => /(?<!_test)\.go$/.test(each)))
    project.write(file, readFileSync(join(source, file)));
  expect(harnessesIn(project, "--max-targets", "999").length).toBeGreaterThan(5);
  expectQuiet(project, { folder: ".", name });
});

test("every kind of parameter gets a usable value", () => {
  const project = projectOf(SHAPES);
  const harnesses = harnessesIn(project, "--max-targets", "999");
  expect(
    harnesses
      .map(({ name }) => name.slice("Fuzz".length))
      .sort()
      .join(" "),
  ).toBe(
    "Basics CacheAdd Callback Containers Emit Generic IDSet Lookup Named NewCache Parse ParseWindows Parse_2 Pointers Reader Serve StackPush Struct Tagged Variadic WordsString",
  );
  for (const harness of harnesses) expectQuiet(project, harness);
});

test("a module for a Go without `any` gets harnesses too", () => {
  const project = projectOf(
    "func Show(values map[string]interface{}) {}\n-- go.mod --\nmodule example.com/old\n\ngo 1.16\n",
  );
  expectQuiet(project, harnessesIn(project)[0]);
});

test("the mocks of gomock, testify and moq expect any call", () => {
  const project = projectOf(`
    type Users interface{ Find(id int, tags ...string) ([]string, error) }
    type Mail interface{ Send(to string, copies ...string) (bool, error) }
    type Log interface{ Line(text string) int }
    func Invite(id int, users Users, mail Mail, log Log) {
      users.Find(id, "a", "b")
      mail.Send("a", "b", "c")
      mail.Send("a")
      log.Line("a")
    }
    -- mocks/users.go --
    import ("reflect"; "go.uber.org/mock/gomock")
    type MockUsers struct{ ctrl *gomock.Controller }
    type MockUsersMockRecorder struct{ mock *MockUsers }
    func NewMockUsers(ctrl *gomock.Controller) *MockUsers { return &MockUsers{ctrl} }
    func (m *MockUsers) EXPECT() *MockUsersMockRecorder { return &MockUsersMockRecorder{m} }
    func (m *MockUsers) Find(id int, tags ...string) ([]string, error) {
      results := m.ctrl.Call(m, "Find", id, tags[0], tags[1])
      err, _ := results[1].(error)
      return results[0].([]string), err
    }
    func (r *MockUsersMockRecorder) Find(id any, tags ...any) *gomock.Call {
      return r.mock.ctrl.RecordCallWithMethodType(r.mock, "Find", reflect.TypeOf(r.mock.Find), append([]any{id}, tags...)...)
    }
    -- mocks/mail.go --
    import "github.com/stretchr/testify/mock"
    type Mail struct{ mock.Mock }
    func (m *Mail) Send(to string, copies ...string) (bool, error) {
      args := []any{to}
      for _, each := range copies { args = append(args, each) }
      results := m.Called(args...)
      return results.Bool(0), results.Error(1)
    }
    -- log_moq_test.go --
    // Code generated by moq; DO NOT EDIT.

    package p
    type LogMock struct{ LineFunc func(text string) int }
    func (m *LogMock) Line(text string) int { return m.LineFunc(text) }
    -- go.mod --
    module example.com/p

    go 1.23

    require (
      github.com/stretchr/testify v1.11.1
      go.uber.org/mock v0.6.0
    )`);
  expect(run(project, "go mod tidy")).toMatchObject({ status: 0 });
  const [harness] = harnessesIn(project, "--include", "Invite");
  expect(project.read("invite_fuzz_test.go")).toMatch(
    /mocks\.NewMockUsers\([\s\S]*new\(mocks\.Mail\)[\s\S]*new\(LogMock\)/,
  );
  expectQuiet(project, harness);
});

test("the fuzzer finds a crash that is planted deep in a struct", () => {
  const project = projectOf(`
    type Field struct{ Key string }
    type Packet struct {
      Kind   byte
      Fields []Field
    }
    func Handle(packet *Packet) {
      if packet.Kind > 50 && len(packet.Fields) > 2 && len(packet.Fields[1].Key) > 0 && packet.Fields[1].Key[0] == '!' {
        panic("planted")
      }
    }
    -- go.mod --
    module example.com/p

    go 1.22`);
  const [harness] = harnessesIn(project);
  expect(run(project, "go test .")).toMatchObject({ status: 0 });
  const { status, output } = fuzz(project, harness, "5000000x");
  expect(status).toBe(1);
  expect(output).toContain("panic: planted");
});
