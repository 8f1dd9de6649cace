import { LoadstoneError } from '../../../shared/errors';
import type { Answer } from '../../../shared/prompt';

export interface WireRequest {
  title: string;
  description: string;
  closeAtOnce: boolean;
}

export const ANSWER_BYTES: Record<Answer, number> = { dismiss: 0, accept: 1, decline: 2 };

const badRequest = (problem: string) =>
  new LoadstoneError('bad-request', `The request on standard input ${problem}.`, {
    remedy: "Send the title and the description as Java's writeUTF does, then one byte.",
  });

/**
 * Java's modified UTF-8 writes each UTF-16 code unit on its own, surrogates too, and U+0000 as two bytes.
 * A UTF-8 decoder rejects both.
 */
function decodeModifiedUtf8(bytes: Buffer): string {
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const lead = bytes.readUInt8(at++);
    if ((lead >= 0x80 && lead < 0xc0) || lead >= 0xf0) throw badRequest('is not modified UTF-8');
    const following = lead < 0x80 ? 0 : lead < 0xe0 ? 1 : 2;
    let unit = following === 0 ? lead : lead & (0x3f >> following);
    for (let i = 0; i < following; i++) {
      const byte = bytes[at++] ?? 0;
      if ((byte & 0xc0) !== 0x80) throw badRequest('is not modified UTF-8');
      unit = (unit << 6) | (byte & 0x3f);
    }
    text += String.fromCharCode(unit);
  }
  return text;
}

/** The request, once all of it is there. */
function parse(bytes: Buffer): WireRequest | undefined {
  const texts: string[] = [];
  let at = 0;
  while (texts.length < 2) {
    if (bytes.length < at + 2) return undefined;
    const end = at + 2 + bytes.readUInt16BE(at);
    if (bytes.length <= end) return undefined;
    texts.push(decodeModifiedUtf8(bytes.subarray(at + 2, end)));
    at = end;
  }
  const [title = '', description = ''] = texts;
  return { title, description, closeAtOnce: bytes[at] !== 0 };
}

/** Stops reading at the request's last byte, because a loader keeps the pipe open while it waits for the answer. */
export async function readWireRequest(input: AsyncIterable<Buffer>): Promise<WireRequest> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of input) {
    bytes = Buffer.concat([bytes, chunk]);
    const request = parse(bytes);
    if (request) return request;
  }
  throw badRequest('ends too early');
}
