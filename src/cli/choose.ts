// Asks the person at a terminal which of several subjects is meant.
import { createInterface } from "node:readline";
import { say } from "./terminal.ts";

/** Null when the input ends, or the answer is empty. */
export async function choose(question: string, choices: readonly string[]): Promise<string | null> {
  const width = String(choices.length).length;
  say(
    [`${question}:`, ...choices.map((choice, index) => `  ${String(index + 1).padStart(width)}  ${choice}`)].join("\n"),
  );
  const lines = createInterface({
    input: process.stdin,
    output: process.stderr,
    prompt: `Which one? [1-${choices.length}] `,
  });
  try {
    lines.prompt();
    for await (const line of lines) {
      const choice = choices[Number(line) - 1];
      if (choice || line.trim() === "") return choice ?? null;
      lines.prompt();
    }
    // The input has ended, and the cursor still stands behind the prompt.
    say("\n");
    return null;
  } finally {
    lines.close();
  }
}
