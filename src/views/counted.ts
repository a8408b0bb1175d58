// A number with its noun, for the terminal, the pages and the preview alike.

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
