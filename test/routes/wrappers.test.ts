// What stands between a registration and the function that answers.
import { test } from "vitest";
import { checkRoutes, HANDLERS } from "./check.ts";

test.each([
  ["for _, m := range slices.Backward(list) { h = m(h) }", "p.logs > p.auth"],
  ["for i := range list { h = list[len(list)-1-i](h) }", "p.logs > p.auth"],
  ["for i := 0; i < len(list); i++ { m := list[len(list)-i-1]; h = m(h) }", "p.logs > p.auth"],
  ["for i := len(list); i > 0; i-- { h = list[i-1](h) }", "p.logs > p.auth"],
  ["for i := 0; i < len(list); i++ { h = list[i](h) }", "p.auth > p.logs"],
  ["for _, m := range list { h = m(h) }", "p.auth > p.logs"],
])("the middleware that a loop applies last is met first: %s", (loop, order) =>
  checkRoutes(
    `
    import "slices"${HANDLERS}
    func chain(h http.Handler, list ...func(http.Handler) http.Handler) http.Handler { ${loop}; return h }
    func main() { http.Handle("/a", chain(http.HandlerFunc(a), logs, auth)) }`,
    `
    ANY /a ${order} > p.a
    `,
  ),
);
