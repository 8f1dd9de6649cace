export const MANIFEST = 'META-INF/MANIFEST.MF';

/** A signed jar's manifest goes on with a section for every file, so the end is found first. */
const mainSectionOf = (text: string) =>
  text.slice(0, /(?:\r\n|\r(?!\n)|\n){2}/.exec(text)?.index).replace(/\r\n?/g, '\n');

/** The main section of a jar manifest. Names ignore case, so the keys are in lower case. */
export function parseManifest(bytes: Buffer | undefined): Map<string, string> {
  // A fold may fall inside a character, so lines are joined before they are decoded.
  const main = mainSectionOf(bytes?.toString('latin1') ?? '');
  const attributes = new Map<string, string>();
  for (const line of main.replaceAll('\n ', '').split('\n')) {
    const colon = line.indexOf(': ');
    if (colon > 0)
      attributes.set(line.slice(0, colon).toLowerCase(), Buffer.from(line.slice(colon + 2), 'latin1').toString());
  }
  return attributes;
}

const LINE_BYTES = 72;

/** Attributes without a value are left out. */
export function formatManifest(attributes: Record<string, string | undefined>): Buffer {
  const lines: string[] = [];
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    let rest = Buffer.from(`${name}: ${value.replace(/[\r\n\0]/g, ' ')}`).toString('latin1');
    for (; rest.length > LINE_BYTES; rest = ` ${rest.slice(LINE_BYTES)}`) lines.push(rest.slice(0, LINE_BYTES));
    lines.push(rest);
  }
  return Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1');
}
