const utf16 = (text) => Buffer.from(text, 'utf16le');

/** The ways in which any text file is saved, none of which may change what it says. */
export const ENCODINGS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line end': (text) => text.trimEnd(),
  'blank and comment lines': (text) => `# saved by hand\n\n${text.replaceAll('\n', '\n\n  # a remark, 1 2 3\n')}`,
};
