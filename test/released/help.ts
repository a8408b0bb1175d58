// Reads a command's arguments and flags from its help.

/** A flag is "switch", "value", or the list of its choices. An argument is "required" or "optional", with "..." for many. */
export function offerOf(help) {
  const usage = /^Usage: .*/.exec(help)?.[0].replace("[options]", "") ?? "";
  const operands = [...usage.matchAll(/([<[])[^>\]]*?(\.\.\.)?[>\]]/g)];
  const entries = help.replace(/\n {4,}/g, " ").matchAll(/^ {2}((?:-\w, )?-[\w-]+)( <[^>]+>)?(.*)/gm);
  const flags = [...entries].flatMap(([, names, value, text]) => {
    const choices = /\((?:choices|one of): (.*?)(?:[,;] default: .*)?\)/.exec(text.replace(/\s+/g, " "))?.[1];
    const takes = choices?.replaceAll('"', "").split(", ") ?? (value ? "value" : "switch");
    return names.split(", ").map((name) => [name, takes]);
  });
  return {
    arguments: operands.map(([, bracket, many = ""]) => (bracket === "<" ? "required" : "optional") + many),
    flags: Object.fromEntries(flags),
  };
}
