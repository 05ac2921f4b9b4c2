import JSON5 from 'json5';
import type { z } from 'zod';
import { describeIssue, failure, messageOf } from '../../protocol/index.js';
import { readFileSync } from '../cache/observed-disk.js';

/** Text as an editor may have saved it: UTF-8, UTF-16, or GBK. */
export function decodeText(bytes: Buffer): string {
  // Without a mark, UTF-16 still shows in the zero byte of its first character, which is ASCII in a source file.
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0)
    return new TextDecoder('utf-16le').decode(bytes);
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0)
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // What Chinese Windows saves by default.
    return new TextDecoder('gb18030').decode(bytes);
  }
}

/** Reads JSON with or without comments and trailing commas. A mistake is reported with file, field and value. */
export function readSavedJson<Content>(file: string, schema: z.ZodType<Content>): Content {
  let parsed: unknown;
  try {
    parsed = JSON5.parse(decodeText(readFileSync(file)));
  } catch (error) {
    throw failure('bad-file', file, messageOf(error).replace(/^JSON5: /, ''));
  }
  const result = schema.safeParse(parsed, { reportInput: true });
  if (result.success) return result.data;
  const input = result.error.issues[0]?.input;
  const found = input === undefined ? '' : `, found ${JSON.stringify(input).slice(0, 100)}`;
  throw failure('bad-file', file, describeIssue(result.error) + found);
}
