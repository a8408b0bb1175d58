// The `context` tool: the command of that name, with a budget that always fits the size of a result.
import { MATCH_MODES } from "../../analysis/slice/match.ts";
import { contextOf } from "../../api/context.ts";
import { MistakeError } from "../../notes/mistake.ts";
import { NOTE_EXTENSION } from "../../notes/note.ts";
import { checkGoFile, savedNotePath } from "./paths.ts";
import { sizeOf } from "./size.ts";
import { readArguments, type Tool } from "./tool.ts";

/** Go code has about this many characters to a token. */
const TOKEN_CHARS = 4;
/** For the key, the count and the warnings around the packed text. */
const SPARE_CHARS = 600;

/** The command's hint is to raise the budget, which cannot be done past the size of a result. */
function refuseMore(error: unknown): never {
  if (!(error instanceof MistakeError)) throw error;
  const hint = 'A result holds no more. Give a "focus", or read the function with "slice".';
  const mistakes = error.mistakes.map((each) => (each.hint?.includes("--max-tokens") ? { ...each, hint } : each));
  throw new MistakeError(mistakes, error.status);
}

export const contextTool: Tool = {
  name: "context",
  description:
    'Get the code of a function and of all that it calls, with the types that they use, nearest first and within a budget of tokens. Use it before changing or explaining a function, in place of opening its files one by one. For one function alone use "slice". It also packs a note with the code that the note shows.',
  options: {
    subject: {
      type: "string",
      default: null,
      required: true,
      description: "a function, such as orders.Service.Place, or a note, such as notes/checkout.yml",
    },
    file: { type: "string", default: null, description: "the Go file that declares the function" },
    callers: { type: "boolean", default: false, description: "pack what calls it, in place of what it calls" },
    focus: { type: "list", default: null, description: "slice the code: names to keep the statements of" },
    match: { type: "choice", choices: MATCH_MODES, default: "prefix", description: "how a focus is compared" },
    "max-tokens": { type: "integer", min: 1, default: 0, description: "a budget below what a result can hold" },
    depth: { type: "integer", min: 0, default: -1, description: "follow this many calls; all, or for a note none" },
    include: { type: "list", default: null, description: "follow only these packages and functions" },
    exclude: { type: "list", default: null, description: "do not follow these packages and functions" },
    external: { type: "boolean", default: false, description: "also pack the standard library and dependencies" },
  },
  advice: 'Give a "focus", or a lower "depth" or "max-tokens".',
  run(session, given, cancellation) {
    const { subject: _, ...options } = given;
    const room = session.settings.maxChars - SPARE_CHARS;
    const most = Math.floor(room / TOKEN_CHARS);
    const { name, file, asked } = readArguments(given, (fields) => ({
      name: fields.text("subject") ?? "",
      file: fields.text("file"),
      asked: fields.integer("max-tokens", { min: 1, default: most }),
    }));
    return session.ask(cancellation, async (workspace) => {
      const { config } = workspace;
      if (file !== null) checkGoFile(config, file);
      const subject = file === null && NOTE_EXTENSION.test(name) ? savedNotePath(config, name) : name;
      // Packing again to a smaller budget drops the farthest code and names it, which a cut would not.
      for (let budget = Math.min(asked, most); ; ) {
        const packing = contextOf(workspace, subject, { ...options, "max-tokens": budget });
        const { text, tokens, warnings } = await (asked < most ? packing : packing.catch(refuseMore));
        const size = sizeOf(text);
        if (size > room) {
          budget = Math.floor((tokens ?? budget) * (room / size) * 0.95);
          continue;
        }
        const isCut = /^## (?:Left out|Signatures only)$/m.test(text);
        const notice = `\n[Not all of the code fits ${budget} tokens. Ask about a function that is left out, or give "focus" or "exclude".]\n`;
        const whole = isCut ? text + notice : text;
        return { text: whole, json: { text: whole, tokens }, mistakes: warnings };
      }
    });
  },
};
