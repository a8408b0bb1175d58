// resty.
import { requestsByVerb } from "./call.ts";
import type { LibraryEntry } from "./entry.ts";

const RESTY = "{github.com/go-resty/resty,resty.dev}";
const [CLIENT, REQUEST, RESPONSE] = ["resty.dev.Client", "resty.dev.Request", "resty.dev.Response"];
const baseUrl = { from: "Set{Base,Host}URL" };

export const resty: readonly LibraryEntry[] = [
  { connection: `${RESTY}.Client`, layer: "client" },
  { call: `${RESTY}.{New,NewWithClient,Client.*}`, gives: CLIENT },
  { call: `${RESTY}.{Client.R,Client.NewRequest,Request.*}`, gives: REQUEST },
  ...requestsByVerb("Get Head Post Put Patch Delete Options", (verb) => `${RESTY}.Request.${verb}`, {
    url: 0,
    baseUrl,
    gives: RESPONSE,
  }),
  { call: `${RESTY}.Request.Execute`, method: 0, url: 1, baseUrl, gives: RESPONSE },
  { call: `${RESTY}.Request.Send`, remote: "an HTTP server", gives: RESPONSE },
];
