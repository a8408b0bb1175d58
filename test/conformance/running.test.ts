// Runs our own services, and holds `graph` and `trace` against what they do.
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { command, REPOSITORY } from "../project.ts";
import { compareCalls } from "./running/calls.mjs";
import { compare } from "./running/compare.mjs";
import { graphFor } from "./running/product.mjs";
import { recordProgram, recordTests } from "./running/record.mjs";

const SHOP = join(REPOSITORY, "examples/shop");
const LIBRARY = join(REPOSITORY, "test/conformance/running/library");

/** Stands for every other service. The judge must let nothing reach it. */
let connections = 0;
const neighbour = createServer((socket) => {
  connections++;
  socket.destroy();
});
let address = "";
beforeAll(async () => {
  await once(neighbour.listen(0, "127.0.0.1"), "listening");
  address = `127.0.0.1:${neighbour.address().port}`;
});
afterAll(() => {
  neighbour.close();
});

async function judged(root, plan) {
  const recording = await recordProgram({ ...plan, root });
  const { calls, routes } = compare({ root, cli: command(), plan }, recording);
  expect(connections).toBe(0);
  expect(calls.missed).toEqual([]);
  return { recording, calls, routes: Object.fromEntries(routes.map(({ route, ...rest }) => [route, rest])) };
}

test("the shop does nothing that its graph and its traces lack", async () => {
  const headers = { Authorization: "Bearer secret" };
  const order = { customer: "Ada", lines: [{ sku: "pen", quantity: 2, price: 150 }] };
  const { calls, routes } = await judged(SHOP, {
    main: "./cmd/shop",
    env: {
      SHOP_ADDR: "127.0.0.1:0",
      SHOP_API_TOKEN: "secret",
      SHOP_DB_DRIVER: "judge",
      DATABASE_URL: [{ match: "FROM orders", rows: [["Ada", 795, "placed"]] }],
      PAYMENTS_URL: `http://${address}`,
      WAREHOUSE_URL: `http://${address}`,
    },
    requests: [
      { send: "POST /orders", headers, body: order },
      { send: "GET /orders/7" },
      { send: "DELETE /orders/7", headers },
      { send: "GET /healthz" },
    ],
  });
  expect(calls.observed).toBeGreaterThan(30);
  expect(Object.values(routes).flatMap(({ missed, underGap }) => [...missed, ...underGap])).toEqual([]);
  expect(Object.values(routes).flatMap(({ statuses }) => statuses)).toEqual([201, 200, 204, 200]);
  // The worker ships the order meanwhile, on goroutines that the request did not start.
  expect(routes["POST /orders"].seen).toEqual([
    `POST http://${address}/v1/charges`,
    "writes orders",
    "writes order_lines",
  ]);
  expect(routes["POST /orders"].unseen).toContain("runs (*example.com/shop/payments.Client).Refund");
  expect(routes["DELETE /orders/{id}"].unseen).toEqual([]);
});

test("the library does nothing that its graph and its traces lack", async () => {
  const plan = {
    main: ".",
    env: {
      ADDR: "127.0.0.1:0",
      DRIVER: "judge",
      DATABASE: [
        { match: "FROM members", rows: [["Ada"]] },
        { match: "FROM books", rows: [["Emma"]] },
      ],
      MAILER: `http://${address}`,
      PRINTER: address,
    },
    requests: [{ send: "GET /books" }, { send: "POST /loans/emma" }, { send: "GET /printer" }],
  };
  const { recording, routes } = await judged(LIBRARY, plan);
  const { "GET /books": books, "POST /loans/{book}": lend, "GET /printer": printer } = routes;
  expect(books).toEqual({
    statuses: [200],
    seen: ["reads books", "reads shelves"],
    missed: [],
    underGap: [],
    unseen: [],
  });
  expect(lend).toMatchObject({ statuses: [200], missed: [], underGap: [] });
  expect(lend.seen.toSorted()).toEqual([
    `POST http://${address}/receipts/emma`,
    "reads members",
    "writes books",
    "writes loans",
  ]);
  expect(lend.unseen).toEqual(["writes outbox", "runs (example.com/library/loans.Outbox).Notify"]);
  expect(printer).toMatchObject({ statuses: [502], seen: [`connects to ${address}`] });

  // The judge must be able to fail: here the service seems to use a table that its code does not name.
  const events = recording.events.map((event) => ({
    ...event,
    text: event.text?.replace("JOIN shelves", "JOIN racks"),
  }));
  const [changed] = compare({ root: LIBRARY, cli: command(), plan }, { ...recording, events }).routes;
  expect(changed).toMatchObject({ missed: ["reads racks"], unseen: ["reads shelves"] });
});

test("the calls of a package's tests are in the graph, and one that is not is reported", async () => {
  const recording = await recordTests({ root: LIBRARY, patterns: ["./..."] });
  expect(recording.failed).toEqual([]);
  const graph = graphFor({ root: LIBRARY, cli: command(), config: { build: { tests: true } } }, recording);
  expect(compareCalls(recording, graph)).toMatchObject({ observed: 7, indirect: 3, missed: [] });

  const callsAt = (place) => graph.callsAt(place).filter(({ range }) => !range);
  const { missed } = compareCalls(recording, { ...graph, callsAt });
  expect(missed.map(({ callee }) => callee)).toEqual(["(*example.com/library/catalog.Catalog).Titles$1"]);
});
