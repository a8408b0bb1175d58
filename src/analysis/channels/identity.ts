// Decides which channel sources are the same channel, and gives each operation its channels. A `make` that is reached
// through two different calls is two channels. A `make` in a loop is one channel.
import type { Operation } from "./script.ts";
import type { ChannelSource } from "./sources.ts";

export interface Channel {
  id: string;
  /** More than one where a field or variable is made in several places. */
  sources: [ChannelSource, ...ChannelSource[]];
  operations: Operation[];
}

/** The channels in the order in which they are made, or else first used. `made` may hold channels that nothing uses. */
export function channelsOf(
  operations: ReadonlyMap<Operation, { sources: ChannelSource[] }>,
  made: readonly ChannelSource[],
): Channel[] {
  const all = [...made, ...[...operations.values()].flatMap(({ sources }) => sources)];
  const standsFor = (source: ChannelSource, other: ChannelSource): boolean =>
    source.key === other.key && other.callContext.startsWith(source.callContext);
  const instances = all.filter(
    (source) => all.find((other) => standsFor(source, other) && other.callContext !== source.callContext) === undefined,
  );
  const channels: Channel[] = [];
  for (const [index, instance] of instances.entries()) {
    if (instances.findIndex((other) => standsFor(instance, other)) < index) continue;
    const own = [...operations].filter(([, { sources }]) => sources.some((source) => standsFor(source, instance)));
    const used = own.map(([operation]) => operation);
    // A `make` that is not assigned to a name is named after its first use.
    const source = own[0]?.[1].sources.find((each) => standsFor(each, instance)) ?? instance;
    const twin = channels.find(
      ({ sources: [first], operations: others }) =>
        first.name === source.name &&
        first.kind === source.kind &&
        used.length > 0 &&
        others.length === used.length &&
        others.every((each, i) => each === used[i]),
    );
    if (twin) twin.sources.push(source);
    else channels.push({ id: `c${channels.length + 1}`, sources: [source], operations: used });
  }
  for (const { id, operations: used } of channels) for (const operation of used) operation.channels.push(id);
  return channels;
}
