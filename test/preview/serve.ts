// Starts `docs --serve` on a project, on a free port.
import { expect } from "vitest";

export async function serve(project) {
  const running = project.start(["docs", "--serve", "--port", "0"]);
  await expect.poll(() => running.output, { timeout: 30_000 }).toMatch(/http:\/\/\S+\/\n/);
  return { running, address: /http:\/\/\S+/.exec(running.output)[0] };
}
