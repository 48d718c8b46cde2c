import { isUtf8 } from 'node:buffer';

/** Text with LF line ends, so that a checkout's CRLF is no change. Anything else stays bytes. */
export type Content = string | Buffer;

export function toContent(raw: Content): Content {
  if (typeof raw !== 'string' && (raw.includes(0) || !isUtf8(raw))) return raw;
  return raw.toString().replaceAll('\r\n', '\n');
}

export const isSame = (a?: Content, b?: Content) =>
  a === b || (Buffer.isBuffer(a) && Buffer.isBuffer(b) && a.equals(b));
