// A section of the author's own Markdown. Its `[[name]]` links are checked with all other prose, in `pages/`.
import { defineView } from "../view.ts";

export const textView = defineView({
  name: "text",
  description: "Markdown, in which [[name]] links to a function or a type",
  subject: { kind: "prose" },
  options: {},
  examples: [],
  run: (_context, { subject }) => ({ text: subject }),
  heading: () => "",
  text: ({ text }) => text,
});
