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

function shortText(source: DataView, start: number, length: number): number {
  let part = 0;
  for (let at = 0; at < length; at++) part |= source.getUint8(start + at) << (8 * at);
  return part;
}

const scratch = Buffer.alloc(0x10000);
const scratchView = viewOf(scratch);

/** The hash that `Names` keeps for a text. */
export function hashOfText(text: string): number {
  const length = scratch.write(text);
  let hash = length;
  for (let at = 0; at < length; at += 4)
    hash = mix(
      hash,
      length >= 4 ? scratchView.getInt32(Math.min(at, length - 4), true) : shortText(scratchView, 0, length),
    );
  return hash;
}

function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x85ebca6b);
  return product ^ (product >>> 15);
}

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
    if (this.end + length + 4 > this.text.length) this.grow();
    const { view, end } = this;
    let low = length;
    let high = 0x2545f491;
    for (let at = 0; at < length; at += 4) {
      // The last bytes are read together with some before them, or one by one where there are none.
      const from = Math.min(at, length - 4);
      const part = from >= 0 ? source.getInt32(start + from, true) : shortText(source, start, length);
      view.setInt32(end + Math.max(from, 0), part, true);
      low = mix(low, part);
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
    return this.add(scratchView, 0, scratch.write(text));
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
