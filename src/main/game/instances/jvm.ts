/** 17 for `17.0.8`, 8 for `1.8.0_51`. */
export function javaMajor(version: unknown): number | undefined {
  if (typeof version !== 'string' && typeof version !== 'number') return undefined;
  return Number(/^(?:1\.)?(\d+)/.exec(String(version))?.[1]) || undefined;
}

/** Splits at spaces. Quotes of either kind group, and only inside them does a backslash escape. */
function splitArguments(line: string): string[] {
  const unquote = (quoted: string) => quoted.slice(1, -1).replace(/\\(.)/gs, '$1');
  const quoted = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/gs;
  const words = line.match(new RegExp(`(?:${quoted.source}|\\S)+`, 'gs')) ?? [];
  return words.map((word) => word.replace(quoted, unquote));
}

/** The `-Dkey=value` settings among JVM arguments. As in Java, the last one wins. */
export function systemProperties(jvmArguments: string | undefined): Record<string, string> {
  const pairs = splitArguments(jvmArguments ?? '').flatMap((argument) => {
    const [, key, value = ''] = /^-D([^=]+)(?:=(.*))?$/s.exec(argument) ?? [];
    return key ? [[key, value] as const] : [];
  });
  return Object.fromEntries(pairs);
}
