// What a model is told: the server's instructions, and the prompt that leads through writing a note.
import type { Prompt } from "@modelcontextprotocol/server";

export function instructionsFor(maxChars: number): string {
  return `Exact answers about this Go project, from its types and not from a text search. Every tool is read-only and sees the files as they are now.
Start with "notes" for what the team has explained, "entries" for where work starts, or "find" for a name. Then prefer "slice", "type" and "context" to reading whole files.
A result lists what it could not work out as gaps: do not take it for complete where it has some.
A result's text and its JSON each hold at most ${maxChars} characters. A longer one says what it left out, and how to ask for less.`;
}

export const WRITE_NOTE: Prompt = {
  name: "write_note",
  title: "Write a note for a flow",
  description: "Explain one flow of this project in a note, and check the note against the code until it passes.",
  arguments: [
    {
      name: "flow",
      description: 'A route, a command, a function, or plain words: "how a refund works"',
      required: true,
    },
    { name: "path", description: "Where the note belongs, such as notes/refund.yml" },
  ],
};

export const EXAMPLE_NOTE = `title: How an order is placed
summary: From the HTTP request to the stored row.
sections:
  - text: |
      Everything starts in [[orders.Service.Place]].
  - trace: POST /orders
    depth: 2
  - slice: orders.Service.Place
    heading: The price is fixed first
    comment: |
      It is computed once, before anything is stored.
    focus: [total]
    explain:
      total: Later changes to the catalogue do not reach this order.
  - type: orders.Order
    focus: [ID, Lines]`;

export function writeNote(flow: string, path: string | undefined): string {
  return `Write a yeahwoogo note that explains this flow to an engineer who is new to the project: ${flow}

A note is YAML that names code and holds your prose. Its page shows that code as it is at each build, so never paste code into it.

1. Call "notes". If a note already covers the flow, improve that one. Link to related notes and do not repeat them.
2. Find where the flow starts: "entries" with a "filter" for a route, a command, a consumer or a timer, or "find" for part of a name.
3. Call "trace" on it, first with "depth": 2. Then go deeper, and "exclude" logging and other noise. Where a gap stops the trace, go on with "calls" or "callers".
4. Choose the three to six functions where the flow decides or changes something. Read each whole with "slice". Then call "slice" again with a "focus" of one to three variables or calls, until some 25 lines are left that make one point. "follow": ["uses"] adds what is done with a result, "whole" keeps the body of an if or a case, "hide" drops logging, and "show": [] drops the early returns.
5. Write the note. Each section is a tool call that you tried: the tool's name is the key, "subject" is its value, and the options stand beside it. Any section may have a "heading" and a "comment".

\`\`\`yaml
${EXAMPLE_NOTE}
\`\`\`

   - Let each heading state the section's point, and let the prose say why. Claim only what you read in the code: the check proves names, and cannot prove sentences.
   - [[pkg.Name]] links to a declaration, and [[note:name]] to another note. Both are checked.
   - Write prose after "|", as above. Unquoted YAML cannot start with [[ or a backtick, nor hold ": " or " #".
   - Never write or change a "reviewed" key. It records that a person read the prose.
6. Call "check_note" with the YAML as "text", and ${path ? JSON.stringify(path) : "a file in the folder of notes"} as "path". Mend each mistake by its hint, and call it again until it passes. Do not drop a claim only to pass.
7. Read the page that it returns, as the newcomer would. Does each section show the lines that its prose is about, and little else? If not, narrow it and check again.
8. Save the YAML at that path with your own file tools, since this server writes nothing. Tell the user to run "yeahwoogo docs", and what you could not work out.`;
}
