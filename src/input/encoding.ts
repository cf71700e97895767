/** Which UTF-16 a text that starts with these bytes is in, if any: by its byte-order mark, or its every other byte. */
export function utf16Of(head: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const start = head.toString('latin1', 0, 64);
  // Binary records may start like a mark, but soon have two zero bytes in a row.
  if (/^(..)*\0\0/s.test(start)) return undefined;
  if (/^(\xff\xfe|([\t-~]\0){2})/.test(start)) return 'utf-16le';
  return /^(\xfe\xff|(\0[\t-~]){2})/.test(start) ? 'utf-16be' : undefined;
}

/** A text file as editors save it: UTF-8, UTF-16 or Latin-1, with any line ends. */
export function decodeText(bytes: Buffer): string {
  const text = new TextDecoder(utf16Of(bytes) ?? 'utf-8').decode(bytes);
  const isLatin1 = text.includes('\ufffd') && !utf16Of(bytes);
  return (isLatin1 ? bytes.toString('latin1') : text).replace(/\r\n?/g, '\n');
}
