import { expect, test } from "vitest";
import { snakeCase } from "../../../src/analysis/naming.ts";
import { tablesInSql } from "../../../src/analysis/trace/sql.ts";

test.each([
  ["SELECT * FROM a x, b AS y, c WHERE 1", "read a, read b, read c"],
  ['select 1 from "app"."users" u left join `teams` on 1', "read app.users, read teams"],
  ["SELECT EXTRACT(day FROM made), 'from nowhere' FROM a -- from b", "read a"],
  ["SELECT 1 FROM a WHERE x IS DISTINCT FROM y FOR UPDATE SKIP LOCKED", "read a"],
  ["SELECT 1 FROM (SELECT 1 FROM a) t JOIN unnest($1) u ON t.n < u.n AND t.m > 1", "read a"],
  ["WITH recent AS (SELECT 1 FROM a), other(n) AS (SELECT 2) SELECT * FROM recent, other, b", "read a, read b"],
  ["INSERT INTO a(x) VALUES (1) ON CONFLICT (x) DO UPDATE SET x = 2", "write a"],
  ["INSERT INTO a (x) VALUES (1) ON DUPLICATE KEY UPDATE x = 2", "write a"],
  ["INSERT OR REPLACE INTO a SELECT replace(x, 'a', 'b') FROM b", "write a, read b"],
  ["UPDATE ONLY a SET x = b.x FROM b", "write a, read b"],
  ["DELETE FROM a USING b WHERE x IN (SELECT x FROM c)", "write a, read b, read c"],
  ["TRUNCATE TABLE a, b", "write a, write b"],
  ["SELECT 1 FROM <r.table> JOIN logs_<year> USING (id)", "read <r.table>, read logs_<year>"],
])("%s", (text, expected) =>
  expect(
    tablesInSql(text)
      .map(({ access, name }) => `${access} ${name}`)
      .join(", "),
  ).toBe(expected),
);

test("names are split as gorm splits them", () =>
  expect(["OrderItem", "APIKey", "UserID", "UserIDs", "S3Object"].map(snakeCase)).toEqual([
    "order_item",
    "api_key",
    "user_id",
    "user_ids",
    "s3_object",
  ]));
