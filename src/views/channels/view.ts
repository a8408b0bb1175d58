// `channels`: the goroutines that a function starts, and the messages between them.

import { type Conversation, conversationOf } from "../../analysis/channels/conversation.ts";
import { communicates } from "../../analysis/channels/script.ts";
import { placeOf, shortName } from "../../resolve/symbols.ts";
import { functionWithBodyIn } from "../subject.ts";
import { defineView } from "../view.ts";
import { conversationGroups } from "./facts.ts";
import { sequenceOf } from "./sequence.ts";
import { statesOf } from "./states.ts";
import { conversationText } from "./text.ts";
import { type ChannelRow, Wording } from "./wording.ts";

export interface ChannelsData extends Conversation {
  id: string;
  name: string;
  file: string | null;
  line: number;
  /** The channels in the words of the page. */
  table: ChannelRow[];
  /** With `each`: the goroutines that have a state diagram, and which of the view's diagrams that is. */
  states: { goroutine: string; name: string; diagram: number }[];
  truncated: boolean;
}

export const channelsView = defineView({
  name: "channels",
  description: "show the goroutines that a function starts, and the messages between them",
  subject: { kind: "function" },
  options: {
    depth: {
      type: "integer",
      default: 4,
      min: 0,
      max: 10,
      description: "how many calls deep to look for communication",
    },
    each: { type: "boolean", default: false, description: "add a state diagram of every goroutine" },
  },
  examples: ["channels Worker.Run", "channels Worker.Run --each --format md", "channels main.main --out talk.svg"],
  run(context, { subject, options }): ChannelsData | null {
    const func = functionWithBodyIn(context, subject);
    if (!func) return null;
    const conversation = conversationOf(context.program, func, options.depth);
    context.restsOn?.(conversationGroups(context.program, func, options.depth, conversation));
    const wording = new Wording(conversation);
    const drawn = options.each ? conversation.goroutines.filter(({ steps }) => communicates(steps)) : [];
    return {
      id: func.id,
      name: shortName(func),
      ...placeOf(func),
      ...conversation,
      table: conversation.channels.map((channel) => wording.row(channel)),
      states: drawn.map(({ id }, index) => ({ goroutine: id, name: wording.goroutine(id), diagram: index + 1 })),
      truncated: conversation.limits.length > 0,
    };
  },
  heading: ({ name }) => `The goroutines of \`${name}\``,
  text: (data, style) =>
    conversationText(
      new Wording(data),
      data.states.map(({ goroutine }) => goroutine),
      style,
    ),
  diagrams(data) {
    const wording = new Wording(data);
    const drawn = data.goroutines.filter(({ id }) => data.states.some(({ goroutine }) => goroutine === id));
    if (!data.goroutines.some(({ steps }) => communicates(steps))) return [];
    return [sequenceOf(wording), ...drawn.map(({ steps }) => statesOf(steps, wording))];
  },
  declarations: (data) => [data],
});
