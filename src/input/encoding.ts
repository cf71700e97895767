/** Which UTF-16 a text that starts with these bytes is in, if any: by its byte-order mark, or its every other byte. */
export function utf16Of(head: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const start = head.toString('latin1', 0, 64);
  // Binary records may start like a mark, but soon have two zero bytes in a row.
  if (/^(..)*\0\0/s.test(start)) return undefined;
  if (/^(\xff\xfe|([\t-~]\0){2})/.test(start)) return 'utf-16le';
  return /^(\xfe\xff|(\0[\t-~]){2})/.test(start) ? 'utf-16be' : undefined;
}

/** Bytes that are not UTF-8 each keep a character of their own, so that names which differ stay apart. */
export function utf8OrLatin1(bytes: Buffer, start?: number, end?: number): string {
  const text = bytes.toString('utf8', start, end);
  return text.includes('\ufffd') ? bytes.toString('latin1', start, end) : text;
}

/** A text file as editors save it: UTF-8, UTF-16 or Latin-1, with any line ends. */
export function decodeText(bytes: Buffer): string {
  const utf16 = utf16Of(bytes);
  const text = utf16 ? new TextDecoder(utf16).decode(bytes) : utf8OrLatin1(bytes);
  return text.replace(/^(\ufeff|ï»¿)/, '').replace(/\r\n?/g, '\n');
}
