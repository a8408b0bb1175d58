// The libraries that need no configuration. A new one is a file in this folder and a line here.

import { alice } from "./alice.ts";
import { chi } from "./chi.ts";
import { echo } from "./echo.ts";
import type { LibraryEntry } from "./entry.ts";
import { fiber } from "./fiber.ts";
import { gin } from "./gin.ts";
import { gofr } from "./gofr.ts";
import { gorilla } from "./gorilla.ts";
import { grpcGateway } from "./grpc-gateway.ts";
import { httprouter } from "./httprouter.ts";
import { huma } from "./huma.ts";
import { negroni } from "./negroni.ts";
import { netHttp } from "./net-http.ts";
import { prometheus } from "./prometheus.ts";

export const BUILT_IN: readonly LibraryEntry[] = [
  netHttp,
  gin,
  echo,
  chi,
  gorilla,
  fiber,
  gofr,
  httprouter,
  huma,
  prometheus,
  grpcGateway,
  alice,
  negroni,
].flat();
