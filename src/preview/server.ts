// Serves a site to this machine alone, and tells the open pages when it has changed. It has no files but the
// site's own, and it answers only requests that name it as their host, which a rebound domain cannot do.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { extname } from "node:path";
import { errorCode, MistakeError, mistakeIn, reasonOf } from "../notes/mistake.ts";
import type { Update } from "../publish/watch.ts";
import { type Live, Site } from "./site.ts";

const DEFAULT_PORT = 4660;
const PORTS_TRIED = 20;
/** Any port, since a tunnel or a container may forward another. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/i;
const TYPES: Record<string, string> = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };
const HEADERS = {
  "Cache-Control": "no-cache",
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
  // Otherwise any site could load the search index as a script, and read the notes from it.
  "Cross-Origin-Resource-Policy": "same-origin",
};

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
}

function pathIn(url: string): string | null {
  try {
    return decodeURIComponent(url.replace(/\?.*/s, "")).replace(/^\//, "") || "index.html";
  } catch {
    return null;
  }
}

export class PreviewServer {
  private readonly server = createServer((request, response) => this.answer(request, response));
  private readonly listeners = new Set<ServerResponse>();
  private readonly served: Live["served"] = new Map();
  private current: { update: Update; version: string; site: Site | null } | null = null;

  /** Returns the preview's address. Without a port it takes the default, or the next that is free. */
  async listen(asked: number | undefined): Promise<string> {
    for (let port = asked ?? DEFAULT_PORT; ; port++) {
      try {
        await once(this.server.listen(port, "127.0.0.1"), "listening");
        const bound = this.server.address();
        return `http://127.0.0.1:${typeof bound === "object" && bound ? bound.port : port}/`;
      } catch (error) {
        const taken = errorCode(error) === "EADDRINUSE";
        if (taken && asked === undefined && port < DEFAULT_PORT + PORTS_TRIED) continue;
        const message = `cannot serve on port ${port}: ${taken ? "it is in use" : reasonOf(error)}`;
        throw new MistakeError([mistakeIn(null, message, "Choose another with --port.")], 2);
      }
    }
  }

  /** Costs nothing until a page is asked for. */
  show(update: Update): void {
    this.current = { update, version: randomUUID(), site: null };
    for (const listener of this.listeners) this.announce(listener);
  }

  close(): void {
    this.server.close();
    this.server.closeAllConnections();
  }

  private announce(listener: ServerResponse): void {
    if (this.current) listener.write(`retry: 500\ndata: ${this.current.version}\n\n`);
  }

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const refuse = (status: number, reason: string): void => send(response, status, "text/plain", `${reason}\n`);
    const path = pathIn(request.url ?? "/");
    if (!OWN_HOST.test(request.headers.host ?? "")) refuse(403, "The preview answers only to 127.0.0.1 and localhost.");
    else if (request.method !== "GET" && request.method !== "HEAD") {
      response.setHeader("Allow", "GET, HEAD");
      refuse(405, "The preview can only be read.");
    } else if (path === null) refuse(400, "The address is malformed.");
    else if (path === "assets/events" && request.method === "GET") this.subscribe(response);
    else {
      try {
        this.sendFile(path, response);
      } catch (error) {
        refuse(500, `This is a fault in yeahwoogo: ${reasonOf(error)}`);
      }
    }
  }

  private subscribe(response: ServerResponse): void {
    response.writeHead(200, { ...HEADERS, "Content-Type": "text/event-stream" });
    this.listeners.add(response);
    response.on("close", () => this.listeners.delete(response));
    this.announce(response);
  }

  private sendFile(path: string, response: ServerResponse): void {
    const { current } = this;
    if (!current) {
      response.setHeader("Refresh", "1");
      send(response, 503, "text/plain", "The pages are being built.\n");
      return;
    }
    const { update, version } = current;
    // Every note has a page here, if only to show its errors.
    current.site ??= new Site(
      update.notes,
      { version, mistakes: update.mistakes, served: this.served },
      { has: () => true },
    );
    const content = current.site.file(path);
    if (content === null) send(response, 404, "text/html", current.site.absentPage(path));
    else send(response, 200, TYPES[extname(path)] ?? "text/plain", content);
  }
}
