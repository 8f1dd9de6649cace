// Hand-written because only two attributes matter here, and class-file libraries decode every method as well.
import { LoadstoneError } from '../../../shared/errors';

export interface Annotation {
  /** As a descriptor: `Lcpw/mods/fml/common/Mod;`. */
  type: string;
  /** Its text and boolean elements. */
  values: Map<string, string | boolean>;
}

export interface ModuleDescriptor {
  name: string;
  /** The packages that it exports to every module. */
  exports: string[];
  services: string[];
}

const MAGIC = 0xcafebabe;
const [UTF8, INTEGER, LONG, DOUBLE, STRING] = [1, 3, 5, 6, 8];
/** The bytes after the tag, for each kind of constant but text. */
const CONSTANT_SIZES: Record<number, number> = { 3: 4, 4: 4, 5: 8, 6: 8, 7: 2, 8: 2, 9: 4, 10: 4, 11: 4, 12: 4, 15: 3, 16: 2, 17: 4, 18: 4, 19: 2, 20: 2 }; // prettier-ignore
const DEEPEST = 32;

const garbled = () => new LoadstoneError('bad-class', 'The class file is garbled.');

class ClassFile {
  private at = 0;
  /** Where each constant starts. */
  private readonly constants: number[] = [];

  constructor(private readonly bytes: Buffer) {
    if (this.u4() !== MAGIC) throw garbled();
    this.skip(4);
    for (let index = 1, count = this.u2(); index < count; index++) {
      this.constants[index] = this.at;
      const tag = this.u1();
      const size = tag === UTF8 ? this.u2() : CONSTANT_SIZES[tag];
      if (size === undefined) throw garbled();
      this.skip(size);
      if (tag === LONG || tag === DOUBLE) index++;
    }
    this.skip(6);
    this.skip(2 * this.u2());
    // Fields, then methods.
    for (let kind = 0; kind < 2; kind++) {
      this.each(() => {
        this.skip(6);
        this.seekAttribute();
      });
    }
  }

  /** Moves to the content of the named attribute in the list that starts here, or else past the list. */
  seekAttribute(wanted?: string): boolean {
    for (let left = this.u2(); left > 0; left--) {
      const [name, length] = [this.u2(), this.u4()];
      if (wanted !== undefined && this.text(name) === wanted) return true;
      this.skip(length);
    }
    return false;
  }

  annotation(depth = 0): Annotation {
    const type = this.text(this.u2());
    const pairs = this.each(() => [this.text(this.u2()), this.element(depth)] as const);
    return { type, values: new Map(pairs.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]]))) };
  }

  module(): ModuleDescriptor {
    const name = this.name();
    this.skip(4);
    this.skip(6 * this.u2());
    const grant = () => {
      const [packageName] = [this.name(), this.u2()];
      return this.each(() => this.u2()).length === 0 ? [packageName] : [];
    };
    const exports = this.each(grant).flat();
    this.each(grant);
    this.skip(2 * this.u2());
    const services = this.each(() => {
      const service = this.name();
      this.skip(2 * this.u2());
      return service;
    });
    return { name, exports, services };
  }

  strings(): string[] {
    return this.constants.flatMap((start) =>
      this.bytes[start] === STRING ? this.text(this.bytes.readUInt16BE(start + 1)) : [],
    );
  }

  each<T>(read: () => T): T[] {
    return Array.from({ length: this.u2() }, read);
  }

  private element(depth: number): string | boolean | undefined {
    if (depth > DEEPEST) throw garbled();
    const tag = String.fromCharCode(this.u1());
    if (tag === 's') return this.text(this.u2());
    if (tag === 'Z') return this.bytes.readInt32BE(this.constant(this.u2(), INTEGER)) !== 0;
    if (tag === '@') this.annotation(depth + 1);
    else if (tag === '[') this.each(() => this.element(depth + 1));
    else this.skip(tag === 'e' ? 4 : 2);
    return undefined;
  }

  /** The dotted name of the class, module or package that the next two bytes point at. */
  private name(): string {
    return this.text(this.bytes.readUInt16BE(this.constant(this.u2()))).replaceAll('/', '.');
  }

  private text(index: number): string {
    const start = this.constant(index, UTF8);
    return this.bytes.toString('utf8', start + 2, start + 2 + this.bytes.readUInt16BE(start));
  }

  private constant(index: number, tag?: number): number {
    const start = this.constants[index];
    if (start === undefined || (tag !== undefined && this.bytes[start] !== tag)) throw garbled();
    return start + 1;
  }

  /** Gives the position before the step. */
  private skip(length: number): number {
    if (this.at + length > this.bytes.length) throw garbled();
    return (this.at += length) - length;
  }

  private u1(): number {
    return this.bytes.readUInt8(this.skip(1));
  }

  private u2(): number {
    return this.bytes.readUInt16BE(this.skip(2));
  }

  private u4(): number {
    return this.bytes.readUInt32BE(this.skip(4));
  }
}

/** The annotations on the class itself. Throws `bad-class`. */
export function readAnnotations(bytes: Buffer): Annotation[] {
  const file = new ClassFile(bytes);
  return file.seekAttribute('RuntimeVisibleAnnotations') ? file.each(() => file.annotation()) : [];
}

/** The texts that a class's code uses. Throws `bad-class`. */
export const readStrings = (bytes: Buffer): string[] => new ClassFile(bytes).strings();

/** Reads a `module-info.class`. Throws `bad-class`. */
export function readModuleDescriptor(bytes: Buffer): ModuleDescriptor {
  const file = new ClassFile(bytes);
  if (!file.seekAttribute('Module')) throw garbled();
  return file.module();
}
