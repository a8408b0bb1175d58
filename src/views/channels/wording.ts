// The words for goroutines, channels and operations, which the diagrams, the table and the text share.
import { type ChannelData, type Conversation, hearers } from "../../analysis/channels/conversation.ts";
import type { Operation } from "../../analysis/channels/script.ts";

export interface ChannelRow {
  label: string;
  site: ChannelData["site"];
  type: string;
  buffer: string;
  /** Goroutines, then other functions. */
  senders: string[];
  receivers: string[];
  closers: string[];
}

export class Wording {
  constructor(readonly conversation: Conversation) {}

  goroutine(id: string): string {
    const { name = id, many = false } = this.conversation.goroutines.find((each) => each.id === id) ?? {};
    return many ? `${name} ×N` : name;
  }

  channelsOf({ channels }: Operation): ChannelData[] {
    return this.conversation.channels.filter(({ id }) => channels.includes(id));
  }

  /** `jobs <- job`, `<-jobs`, `close(jobs)`, `cancel()` */
  operation(operation: Operation, channels: readonly ChannelData[] = this.channelsOf(operation)): string {
    const names = [...new Set(channels.map(({ label }) => label))].join(" or ");
    if (operation.kind === "close") return operation.text ?? `close(${names})`;
    return operation.kind === "send" ? `${names} <- ${operation.text}` : `<-${names}`;
  }

  /** `from worker ×N`, `to main`, or nothing. */
  partners(operation: Operation, self: string): string {
    const isReceive = operation.kind === "receive";
    const names = this.channelsOf(operation).flatMap((channel) => {
      const ids = !isReceive ? channel.receivers : channel.senders.length > 0 ? channel.senders : channel.closers;
      const goroutines = hearers(ids, self).map((id) => this.goroutine(id));
      return [...goroutines, ...this.outsiders(channel, isReceive ? "send" : "receive")];
    });
    return names.length > 0 ? `${isReceive ? "from" : "to"} ${[...new Set(names)].join(", ")}` : "";
  }

  /** The outside parties that may do `kind` on a channel. "outside" stands for unseen code, if no party is known. */
  outsiders(channel: ChannelData, kind: Operation["kind"]): string[] {
    const { senders, receivers, closers, elsewhere, open } = channel;
    if (channel.kind === "timer") return kind === "send" ? ["timer"] : [];
    if (channel.kind === "context") return kind === "close" && closers.length === 0 ? ["context"] : [];
    const seen = kind === "receive" ? receivers : [...senders, ...closers, ...elsewhere.close];
    return open && kind !== "close" && seen.length + elsewhere[kind].length === 0 ? ["outside"] : elsewhere[kind];
  }

  row(channel: ChannelData): ChannelRow {
    const { label, site, type, buffer, bufferText, kind } = channel;
    const who = (ids: readonly string[], operation: Operation["kind"]): string[] => [
      ...ids.map((id) => this.goroutine(id)),
      ...this.outsiders(channel, operation),
    ];
    const unknown = kind === "context" || kind === "timer" ? "" : "unknown";
    return {
      label,
      site,
      type,
      buffer: buffer === 0 ? "none" : String(buffer ?? bufferText ?? unknown),
      senders: who(channel.senders, "send"),
      receivers: who(channel.receivers, "receive"),
      closers: who(channel.closers, "close"),
    };
  }
}
