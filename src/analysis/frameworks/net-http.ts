// net/http, with the patterns of Go 1.22. The package's own Handle and HandleFunc act on the default mux.
import { type Framework, type Operations, slashJoin } from "./framework.ts";

const mux: Operations = {
  Handle: { does: "branch", args: ["pattern", "handler"] },
  HandleFunc: { does: "branch", args: ["pattern", "handler"] },
};

export const netHttp: Framework = {
  name: "net/http",
  package: /^net\/http$/,
  types: { ServeMux: mux },
  functions: {
    ...mux,
    NewServeMux: { does: "create", args: [], gives: "ServeMux" },
    ListenAndServe: { does: "serve", args: ["_", "handler"] },
    ListenAndServeTLS: { does: "serve", args: ["_", "_", "_", "handler"] },
    Serve: { does: "serve", args: ["_", "handler"] },
    ServeTLS: { does: "serve", args: ["_", "handler"] },
  },
  handlerTypes: ["Handler", "HandlerFunc"],
  requestTypes: ["Request"],
  adapters: ["HandlerFunc", "Handler"],
  join: slashJoin,
};
