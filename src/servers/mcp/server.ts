// The MCP server: which request goes to which part. Tools are registered on the SDK's plain server, because its
// high-level one would check arguments by their schemas, and its errors have none of our hints.
import { ProtocolError, ProtocolErrorCode, Server } from "@modelcontextprotocol/server";
import { serveStdio } from "@modelcontextprotocol/server/stdio";
import { suggest } from "../../notes/fields.ts";
import { checkNoteTool } from "./check-note.ts";
import { contextTool } from "./context.ts";
import { findTool } from "./find.ts";
import { notesTool } from "./notes.ts";
import { instructionsFor, WRITE_NOTE, writeNote } from "./prompt.ts";
import { listResources, readResource } from "./resources.ts";
import { Session, type Settings } from "./session.ts";
import { StdioTransport } from "./stdio.ts";
import { call, listed } from "./tool.ts";
import { viewTools } from "./view-tools.ts";

function unknown(noun: string, name: string, known: readonly string[]): ProtocolError {
  const message = `unknown ${noun} "${name.slice(0, 100)}". ${suggest(name.slice(0, 100), known, `${noun}s`)}`;
  return new ProtocolError(ProtocolErrorCode.InvalidParams, message);
}

async function serverFor(session: Session): Promise<Server> {
  const { version, maxChars } = session.settings;
  const tools = [notesTool, findTool, contextTool, ...(await viewTools()), checkNoteTool];
  const server = new Server(
    { name: "yeahwoogo", version },
    { capabilities: { tools: {}, resources: {}, prompts: {} }, instructions: instructionsFor(maxChars) },
  );
  server.setRequestHandler("tools/list", () => ({ tools: tools.map(listed) }));
  server.setRequestHandler("tools/call", ({ params }, { mcpReq }) => {
    const names = tools.map(({ name }) => name);
    const tool = tools[names.indexOf(params.name)];
    if (!tool) throw unknown("tool", params.name, names);
    return call(session, tool, params.arguments ?? {}, mcpReq.signal);
  });
  server.setRequestHandler("resources/list", async (_, { mcpReq }) => ({
    resources: await listResources(session, mcpReq.signal),
  }));
  server.setRequestHandler("resources/templates/list", () => ({ resourceTemplates: [] }));
  server.setRequestHandler("resources/read", ({ params }, { mcpReq }) =>
    readResource(session, params.uri, mcpReq.signal),
  );
  server.setRequestHandler("prompts/list", () => ({ prompts: [WRITE_NOTE] }));
  server.setRequestHandler("prompts/get", ({ params }) => {
    if (params.name !== WRITE_NOTE.name) throw unknown("prompt", params.name, [WRITE_NOTE.name]);
    const { flow, path } = params.arguments ?? {};
    if (!flow?.trim())
      throw new ProtocolError(ProtocolErrorCode.InvalidParams, 'write_note needs "flow": what the note is to explain');
    return { messages: [{ role: "user", content: { type: "text", text: writeNote(flow, path) } }] };
  });
  return server;
}

export function serve(settings: Settings): void {
  const session = new Session(settings);
  serveStdio(() => serverFor(session), {
    transport: new StdioTransport(),
    onerror: ({ message }) => settings.log(`warning: ${message}`),
  });
}
