import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { expect, it } from 'vitest';
import { loadstone } from '../../testing/cli';
import { scratchDir, writeFiles } from '../../testing/scratch';
import { readWireRequest } from './prompt-wire-format';

const read = (...chunks) => readWireRequest(Readable.from(chunks.map((chunk) => Buffer.from(chunk))));

it('reads what the JDK writes, however the pipe splits it', async () => {
  const source = `class Send { public static void main(String[] args) throws Exception {
    java.io.DataOutputStream out = new java.io.DataOutputStream(System.out);
    out.writeUTF("P\\u00e4ck \\0 \\u65e5 \\ud83c\\udf89 \\ud800");
    out.writeUTF(new String(new char[65535]).replace('\\0', 'x'));
    out.writeBoolean(true);
    out.flush();
  } }`;
  const bytes = execFileSync('java', [join(writeFiles(scratchDir(), { 'Send.java': source }), 'Send.java')]);
  const expected = { title: 'Päck \0 日 🎉 \ud800', description: 'x'.repeat(65535), closeAtOnce: true };

  expect(await read(bytes)).toEqual(expected);
  expect(await read(...[...bytes.subarray(0, 40)].map((byte) => [byte]), bytes.subarray(40))).toEqual(expected);
});

it('reads empty texts', async () => {
  expect(await read([0, 0, 0, 0, 0])).toEqual({ title: '', description: '', closeAtOnce: false });
});

it.each([
  ['ends too early', []],
  ['ends too early', [0, 1, 65, 0, 1, 66]],
  ['is not modified UTF-8', [0, 4, 0xf0, 0x9f, 0x8e, 0x89, 0, 0, 0]],
  ['is not modified UTF-8', [0, 1, 0xc3, 0, 0, 0]],
])('says that a request %s', async (problem, bytes) => {
  await expect(read(bytes)).rejects.toThrow(problem);
});

it('gives a loader its one byte even for a broken request', async () => {
  const { status, stdout, stderr } = await loadstone(['prompt', '--stdio'], { input: 'hello' });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '\0' });
  expect(stderr).toContain('writeUTF');
});
