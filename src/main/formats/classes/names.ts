import { IntList, Numbering } from './int-table';
import { NAME_END, NAME_ROW } from './layout';

const words = [''];

/** Names that the readers look for have the same number in every jar, so that no text needs to be compared. */
const word = (text: string): number => words.push(text) - 1;

export const CODE = word('Code');
export const BOOTSTRAP_METHODS = word('BootstrapMethods');
export const PERMITTED_SUBCLASSES = word('PermittedSubclasses');
export const VISIBLE_ANNOTATIONS = word('RuntimeVisibleAnnotations');
export const INVISIBLE_ANNOTATIONS = word('RuntimeInvisibleAnnotations');
export const CONSTRUCTOR = word('<init>');
export const INITIALISER = word('<clinit>');
export const CLIENT = word('CLIENT');
export const LAMBDA_FACTORY = word('java/lang/invoke/LambdaMetafactory');

function wordSet(...texts: string[]): (name: number) => boolean {
  const [first, end] = [words.length, words.push(...texts)];
  return (name) => name >= first && name < end;
}

export const asksForMod = wordSet('isLoaded', 'isModLoaded', 'modLoaded', 'isModPresent');
/** With the spellings of `Level.isClientSide` that the loaders run with. */
export const asksForClient = wordSet(
  ...['isClient', 'isClientSide', 'isPhysicalClient'],
  ...['field_9236', 'method_8608', 'field_72995_K', 'func_201670_d', 'f_46443_', 'm_5776_'],
);
export const isSideEnum = wordSet(
  ...['net/fabricmc/api/EnvType', 'dev/architectury/utils/Env'],
  ...['net/minecraftforge/api/distmarker/Dist', 'net/neoforged/api/distmarker/Dist'],
  ...['net/minecraftforge/fml/relauncher/Side', 'cpw/mods/fml/relauncher/Side'],
);
export const catchesLinkage = wordSet(
  ...['Throwable', 'Error', 'LinkageError', 'NoClassDefFoundError', 'IncompatibleClassChangeError']
    .concat('NoSuchMethodError', 'NoSuchFieldError', 'IllegalAccessError')
    .map((name) => `java/lang/${name}`),
);

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The names and descriptors of one jar, each kept once. No string is made for them. */
export class Names {
  readonly rows = new IntList();
  private readonly numbering = new Numbering();
  private text = Buffer.allocUnsafeSlow(1 << 17);
  private view = viewOf(this.text);
  private end = 0;

  constructor() {
    for (const text of words) this.addText(text);
  }

  get size(): number {
    return this.numbering.size;
  }

  /** The number of the text at `start`. It is copied as it is hashed, and the copy is kept only if it is new. */
  add(source: DataView, start: number, length: number): number {
    if (this.end + length > this.text.length) this.grow();
    const { view, end } = this;
    let low = length;
    let high = 0x2545f491;
    for (let at = 0; at < length; at += 4) {
      let part = 0;
      if (at + 4 <= length) view.setInt32(end + at, (part = source.getInt32(start + at, true)), true);
      else {
        for (let last = at; last < length; last++) {
          part = (part << 8) | source.getUint8(start + last);
          view.setUint8(end + last, part);
        }
      }
      low = Math.imul(low ^ part, 0x85ebca6b);
      low ^= low >>> 15;
      high = Math.imul(((high << 13) | (high >>> 19)) + part, 0xc2b2ae35);
    }
    const number = this.numbering.numberOf(low, high);
    if (number * NAME_ROW === this.rows.length) {
      this.rows.push((this.end += length));
      this.rows.push(low);
    }
    return number;
  }

  addText(text: string): number {
    const bytes = Buffer.from(text);
    return this.add(viewOf(bytes), 0, bytes.length);
  }

  textOf(name: number): string {
    return nameIn(this.rows.values, this.text, name);
  }

  filled(): Buffer {
    return this.text.subarray(0, this.end);
  }

  private grow(): void {
    const larger = Buffer.allocUnsafeSlow(this.text.length * 4);
    this.text.copy(larger, 0, 0, this.end);
    [this.text, this.view] = [larger, viewOf(larger)];
  }
}

export const nameIn = (rows: Int32Array, text: Buffer, name: number): string =>
  name === 0 ? '' : text.toString('utf8', rows[(name - 1) * NAME_ROW + NAME_END], rows[name * NAME_ROW + NAME_END]);
