// Writes a name as a YAML value, in quotes only where YAML would misread it.

export function asYaml(text: string, isInBrackets: boolean): string {
  const isMisread = /^[\s,[\]{}*&!|>'"%@`#?:-]|:(?:\s|$)|\s#|\s$|^(?:null|~)?$/i.test(text);
  return isMisread || (isInBrackets && /[,[\]{}]/.test(text)) ? JSON.stringify(text) : text;
}

/** What replaces a value that is `written` so, quotes and all. Its quotes stay. */
export function inPlaceOf(written: string, text: string): string {
  if (written.startsWith("'")) return `'${text.replaceAll("'", "''")}'`;
  return written.startsWith('"') ? JSON.stringify(text) : asYaml(text, !/\s/.test(text));
}
