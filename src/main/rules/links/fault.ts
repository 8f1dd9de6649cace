import type { JarCode, ModClass, Signature } from './jar-code';

/** A place in a jar's code: a class as a whole, or one use in one of its methods. */
export interface Site {
  type: ModClass;
  member?: number;
  use?: number;
}

/** Something in one jar's code that the JVM or Mixin would refuse. */
export interface Fault {
  kind: 'link' | 'inheritance' | 'unimplemented' | 'mixin';
  /** The class in which the search began. */
  className: string;
  /** The class or member, as Java's own errors name it. */
  subject: string;
  /** Completes a sentence about the subject. */
  reason: string;
  /** The jars in which the search went on, nearest first. Empty where the class itself is missing. */
  searched: JarCode[];
  sites: Site[];
  /** It counts only where the link used to resolve. */
  needsBefore?: boolean;
  /** A mixin's config plugin may leave it out. */
  isUpToPlugin?: boolean;
}

export const IS_MISSING = 'is missing';

const PRIMITIVES: Record<string, string> = { B: 'byte', C: 'char', D: 'double', F: 'float', I: 'int', J: 'long', S: 'short', Z: 'boolean', V: 'void' }; // prettier-ignore

export const dotted = (className: string): string => className.replaceAll('/', '.');

const typesIn = (descriptor: string): string[] =>
  Array.from(
    descriptor.matchAll(/(\[{0,255})(?:L([^;]*);?|(\w))/g),
    ([, depth = '', name, letter = '']) =>
      (name ? dotted(name) : (PRIMITIVES[letter] ?? '?')) + '[]'.repeat(depth.length),
  );

/** `void a.B.run(int)`, or `int a.B.size`. */
export function memberInWords(className: string, name: string, descriptor = ''): string {
  const types = typesIn(descriptor);
  const result = types.pop();
  const parameters = descriptor.startsWith('(') ? `(${types.join(', ')})` : '';
  return `${result ? `${result} ` : ''}${dotted(className)}.${name}${parameters}`;
}

export const signatureInWords = (className: string, { jar, name, type }: Signature): string =>
  memberInWords(className, jar.textOf(name), jar.textOf(type));

export const jarsOf = (types: readonly ModClass[]): JarCode[] => [...new Set(types.map(({ jar }) => jar.code))];

/** What stays the same about a fault when either jar changes. */
export const keyOf = ({ kind, subject }: Fault): string => `${kind} ${subject}`;
