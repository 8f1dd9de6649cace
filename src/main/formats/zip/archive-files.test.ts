import CRC32 from 'crc-32';
import { describe, expect, it } from 'vitest';
import { codePageZip } from '../../testing/code-page-zip';
import { archiveFiles } from './archive-files';
import { Zip } from './zip-reader';

// The bytes are those of Python's codecs.
const NAMES = [
  ['cp437', { 'café.txt': '636166822e747874' }],
  ['cp437', { 'cafè.txt': '6361668a2e747874', 'café.txt': '636166822e747874' }],
  ['cp437', { 'Größe.cfg': '477294e1652e636667' }],
  ['cp437', { 'année 1.txt': '616e6e826520312e747874', 'Éclair.zip': '90636c6169722e7a6970' }],
  ['cp437', { 'niño.json': '6e69a46f2e6a736f6e' }],
  ['cp437', { 'é.txt': '822e747874', 'ü.txt': '812e747874' }],
  ['cp850', { 'configuração.txt': '636f6e66696775726187c66f2e747874' }],
  ['cp850', { '§aGreen.zip': 'f561477265656e2e7a6970' }],
  ['gbk', { '配置.txt': 'c5e4d6c32e747874' }],
  ['gbk', { '中文.txt': 'd6d0cec42e747874', '汉化.txt': 'bababbaf2e747874' }],
  ['gbk', { '材质包/说明.txt': 'b2c4d6cab0fc2fcbb5c3f72e747874' }],
  ['gbk', { '甲.txt': 'bcd72e747874', '乙.txt': 'd2d22e747874' }],
  ['gbk', { '目录.txt': 'c4bfc2bc2e747874', '光影.zip': 'b9e2d3b02e7a6970' }],
  ['gbk', { 'JEI物品管理器.jar': '4a4549ceefc6b7b9dcc0edc6f72e6a6172' }],
  ['gbk', { '测试.txt': 'b2e2cad42e747874' }],
  ['cp866', { 'настройки.txt': 'ada0e1e2e0aea9aaa82e747874' }],
  ['cp866', { 'Мир.txt': '8ca8e02e747874' }],
  ['shift_jis', { '設定.txt': '90dd92e82e747874' }],
  ['shift_jis', { '表示ソフト.txt': '955c8ea6835c837483672e747874' }],
  ['big5', { '設定檔.txt': 'b35da977c0c92e747874', '材質包.zip': 'a7f7bde8a55d2e7a6970' }],
  ['euc-kr', { '한글 번역 리소스팩 설정.zip': 'c7d1b1db20b9f8bfaa20b8aebcd2bdbac6d120bcb3c1a42e7a6970' }],
  ['windows-1252', { 'café.txt': '636166e92e747874' }],
  ['windows-1251', { 'настройки.txt': 'ede0f1f2f0eee9eae82e747874' }],
];
const bytesOf = (hex) => Buffer.from(hex, 'hex').toString('latin1');
const open = (entries) => Zip.fromBuffer(codePageZip(entries));
const pathsIn = (...args) => archiveFiles(...args).files.map(({ path }) => path);

describe('names without the UTF-8 flag', () => {
  it.each(NAMES)('are read in %s: %j', (_, names) => {
    const zip = open(Object.fromEntries(Object.entries(names).map(([name, hex]) => [`a/${bytesOf(hex)}`, name])));
    expect(archiveFiles(zip).files.map((it) => [it.path, String(it.read()), it.guessed])).toEqual(
      Object.keys(names).map((name) => [`a/${name}`, name, true]),
    );
  });

  it('are UTF-8 where they can be, as macOS writes them', () => {
    const zip = open({ [Buffer.from('配置 é.txt').toString('latin1')]: '' });
    expect(archiveFiles(zip).files).toMatchObject([{ path: '配置 é.txt', guessed: false }]);
  });

  it("follow the pack's own language, or the user's word, where the bytes fit two code pages", () => {
    const zip = open({ [bytesOf('bcb3c1a4')]: '' });
    expect([pathsIn(zip), pathsIn(zip, { text: '한국 팩' }), pathsIn(zip, {}, 'euc-kr')]).toEqual([
      ['汲沥'],
      ['설정'],
      ['설정'],
    ]);
    expect(() => pathsIn(zip, {}, 'utf-8')).toThrow('cannot be read as utf-8');
  });

  it('give way to the Unicode name that WinRAR adds', () => {
    const [raw, name] = [Buffer.from([0x82]), Buffer.from('ж')];
    const field = Buffer.concat([Buffer.from([0x75, 0x70, 5 + name.length, 0, 1, 0, 0, 0, 0]), name]);
    field.writeInt32LE(CRC32.buf(raw), 5);
    const bytes = codePageZip({ [Buffer.concat([raw, field]).toString('latin1')]: 'x' });
    const entry = bytes.readUInt32LE(bytes.length - 6);
    bytes.writeUInt16LE(raw.length, entry + 28);
    bytes.writeUInt16LE(field.length, entry + 30);
    expect(archiveFiles(Zip.fromBuffer(bytes)).files).toMatchObject([{ path: 'ж', guessed: false }]);
  });

  it('stay apart in a jar, and can be looked up', () => {
    const zip = open({ 'caf\x82': 'a', 'caf\x8a': 'b' });
    for (let round = 0; round < 40; round++) expect(zip.names().map((it) => String(zip.read(it)))).toEqual(['a', 'b']);
  });
});

it('refuses a file that does not match its checksum', () => {
  const bytes = codePageZip({ a: 'text' });
  bytes[bytes.readUInt32LE(bytes.length - 6) + 16] ^= 1;
  expect(() => archiveFiles(Zip.fromBuffer(bytes)).files[0].read()).toThrow('does not match its checksum');
});
