// The SDK's own client, connected to the built command in a project.
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { expect, onTestFinished } from "vitest";
import { command } from "../../project.ts";

export async function agentIn(folder, { flags = [], options = {} } = {}) {
  const client = new Client({ name: "test", version: "0" }, options);
  // The client reports each line of stdout that is no message.
  const faults = [];
  client.onerror = (error) => faults.push(error);
  const args = [command(), "mcp", "-C", folder, ...flags];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env: { ...process.env } }));
  onTestFinished(async () => {
    await client.close();
    expect(faults).toEqual([]);
  });
  async function call(name, given = {}) {
    const { content, structuredContent, isError = false } = await client.callTool({ name, arguments: given });
    return { text: content.map(({ text }) => text).join("\n"), json: structuredContent, isError };
  }
  return {
    client,
    call,
    async ask(name, given) {
      const result = await call(name, given);
      expect(result.isError, result.text).toBe(false);
      return result;
    },
    /** The text of a tool error. */
    async refusal(name, given) {
      const result = await call(name, given);
      expect(result.isError, result.text).toBe(true);
      return result.text;
    },
    read: async (uri) => (await client.readResource({ uri })).contents[0].text,
  };
}
