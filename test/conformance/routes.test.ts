// Runs a small service on each real framework. It prints the routes that the framework has, each with the middleware
// and the handler that a request ran, and our list must be the same, with the framework's source and without.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { openProgram } from "../../src/program/program.ts";
import { DEFAULT_TARGET } from "../../src/program/settings.ts";
import { routesView } from "../../src/views/routes/view.ts";
import { runView } from "../fixture.ts";

const root = fileURLToPath(new URL("routes", import.meta.url));
const SERVICES = [
  "nethttp",
  "gin",
  "echo",
  "echo5",
  "chi",
  "gorilla",
  "fiber",
  "fiber3",
  "grpc",
  "gateway",
  "connect",
  "httprouter",
  "huma",
  "prometheus",
];
const BASE = "/base";

function go(...args) {
  const { status, stdout, stderr } = spawnSync("go", args, {
    cwd: root,
    encoding: "utf8",
    env: { ...process.env, BASE },
  });
  expect(status, stderr).toBe(0);
  return stdout;
}

/** The runtime's `a/b.(*T).M.func1` is our `b.T.M$1`. Middleware goes by the function around its literal. */
function chainOf(ran) {
  const names = (ran ?? []).map((name) => name.replace(/^.*\/|[(*)]/g, "").replace(/\.(?:func)?(\d+)/g, "$$$1"));
  return names.map((name, index) => (index < names.length - 1 ? name.replace(/\$.*/, "") : name)).join(" > ");
}

/** Where a framework lists a route once for each method that it knows, that is `ANY`. */
function theirs(service) {
  // Inlining would rename the literals.
  const routes = go("run", "-gcflags=-l", `./${service}`).trim().split("\n").map(JSON.parse);
  const lines = routes.map(({ method, host, path, ran }) => {
    const isAny = routes.some((each) => each.path === path && each.method === "TRACE");
    return `${isAny ? "ANY" : method} ${host}${path} ${chainOf(ran)}`;
  });
  return [...new Set(lines)].sort();
}

describe.each(SERVICES)("%s", (service) => {
  let expected = null;
  test.each(["read", "ignore"])("has the framework's own routes, with dependencies: %s", async (dependencies) => {
    expected ??= theirs(service);
    const program = await openProgram({ root, build: DEFAULT_TARGET, dependencies, exclude: [], layers: {} });
    const ours = runView(program, routesView, `./${service}`).data.routes.map(
      ({ method, host, path, middleware, name }) =>
        `${method} ${host ?? ""}${path.replace('<os.Getenv("BASE")>', BASE)} ${[...middleware, name].join(" > ")}`,
    );
    expect(expected.length).toBeGreaterThan(3);
    expect(ours.sort()).toEqual(expected);
  });
});
