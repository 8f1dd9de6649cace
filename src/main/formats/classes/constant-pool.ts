// Hand-written because class-file libraries build objects and strings for everything, at ten times the cost.
import { LoadstoneError } from '../../../shared/errors';
import { viewOf, type Names } from './names';

export const [UTF8, INTEGER, CLASS, STRING, FIELD_REF, METHOD_REF, INTERFACE_REF] = [1, 3, 7, 8, 9, 10, 11];
export const [NAME_AND_TYPE, METHOD_HANDLE, METHOD_TYPE, DYNAMIC, INVOKE_DYNAMIC] = [12, 15, 16, 17, 18];
/** The size of each kind of constant but text, by tag. Those of nine bytes take two places. */
const SIZES = Uint8Array.of(0, 0, 0, 5, 5, 9, 9, 3, 3, 5, 5, 5, 5, 0, 0, 4, 3, 5, 5, 3, 3);
const [BRACKET, SEMICOLON, CLOSING] = [0x5b, 0x3b, 0x29];

const SLASH = 0x2f;
const fourBytes = (text: string) => Buffer.from(text).readUInt32BE();
const [JAVA, CLAS, NET] = [fourBytes('java'), fourBytes('Clas'), fourBytes('net/')];
const [MINE, AFT, CLI] = [fourBytes('mine'), fourBytes('aft/'), fourBytes('/cli')];

export const garbled = () => new LoadstoneError('bad-class', 'The class file is garbled.');

const starts = new Int32Array(0x10001);
const tags = new Uint8Array(0x10001);
const numbers = new Int32Array(0x10001);

/** The constants of one class at a time, read in place. Reading past the file's end throws a RangeError. */
export class ConstantPool {
  view: DataView = viewOf(new Uint8Array());
  count = 0;
  private bytes: Buffer = Buffer.alloc(0);

  constructor(readonly names: Names) {}

  /** Gives the position after the pool. */
  open(bytes: Buffer): number {
    const view = (this.view = viewOf((this.bytes = bytes)));
    const count = (this.count = view.getUint16(8));
    let at = 10;
    for (let index = 1; index < count; index++) {
      starts[index] = at;
      numbers[index] = -1;
      const tag = (tags[index] = view.getUint8(at));
      const size = tag === UTF8 ? 3 + view.getUint16(at + 1) : (SIZES[tag] ?? 0);
      if (size === 0) throw garbled();
      if (size === 9 && tag !== UTF8) tags[++index] = 0;
      at += size;
    }
    return at;
  }

  tagOf(index: number): number {
    return index < this.count ? (tags[index] ?? 0) : 0;
  }

  u2(at: number): number {
    return this.view.getUint16(at);
  }

  /** Where the content of a constant starts. */
  startOf(index: number, tag: number): number {
    if (this.tagOf(index) !== tag) throw garbled();
    return (starts[index] ?? 0) + 1;
  }

  /** The constant that another one points at, with its first or second field. */
  follow(index: number, tag: number, field = 0): number {
    return this.view.getUint16(this.startOf(index, tag) + 2 * field);
  }

  name(index: number): number {
    const start = this.startOf(index, UTF8);
    const known = numbers[index] ?? -1;
    return known >= 0 ? known : (numbers[index] = this.names.add(this.view, start + 2, this.view.getUint16(start)));
  }

  text(index: number): string {
    const start = this.startOf(index, UTF8);
    return this.bytes.toString('utf8', start + 2, start + 2 + this.view.getUint16(start));
  }

  isArray(text: number): boolean {
    return this.view.getUint8(this.startOf(text, UTF8) + 2) === BRACKET;
  }

  /** For an array, the class of its elements, or 0 where they are primitive. */
  className(index: number): number {
    const start = this.startOf(index, CLASS);
    const known = numbers[index] ?? -1;
    if (known >= 0) return known;
    const text = this.u2(start);
    return (numbers[index] = this.isArray(text) ? this.lastClassIn(text, BRACKET) : this.name(text));
  }

  /** Whether a class is one of `java.util`, `net.minecraft.world` or their like, by its first bytes alone. */
  isPlainlyGames(index: number): boolean {
    const { view } = this;
    const start = this.startOf(this.follow(index, CLASS), UTF8) + 2;
    if (view.getUint16(start - 2) < 16) return false;
    const first = view.getUint32(start);
    if (first === JAVA) return view.getUint8(start + 4) === SLASH && view.getUint32(start + 10) !== CLAS;
    const isMinecraft = first === NET && view.getUint32(start + 4) === MINE && view.getUint32(start + 10) === AFT;
    return isMinecraft && view.getUint32(start + 13) !== CLI;
  }

  /** The class and the name of a field or method. */
  ownerOf(index: number): number {
    return this.className(this.follow(index, this.tagOf(index)));
  }

  nameOf(index: number): number {
    return this.name(this.follow(this.follow(index, this.tagOf(index), 1), NAME_AND_TYPE));
  }

  /** The class that a method's descriptor returns, or 0. */
  returnedClass(descriptor: number): number {
    return this.lastClassIn(descriptor, CLOSING);
  }

  private lastClassIn(index: number, after: number): number {
    const { view } = this;
    const start = this.startOf(index, UTF8) + 2;
    const last = start + view.getUint16(start - 2) - 1;
    if (view.getUint8(last) !== SEMICOLON) return 0;
    let at = last;
    while (at > start && view.getUint8(at) !== after) at--;
    return at + 2 < last ? this.names.add(view, at + 2, last - at - 2) : 0;
  }
}
