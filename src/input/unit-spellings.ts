/** Other ways to write a unit, in lower case. A dimension takes those that lead to a unit of its own. */
const WORDS: [written: RegExp, unit: string][] = [
  [/^([num]?)sec(ond)?s?$/, '$1s'],
  [/^(?:(n)ano|(m)illi)seconds?$/, '$1$2s'],
  [/^microseconds?$/, 'us'],
  [/^min(ute)?s?$/, 'min'],
  [/^(hr|hour)s?$/, 'h'],
  [/^days?$/, 'd'],
  [/^([kmgt]i?)?bytes?(\/s)?$/, '$1B$2'],
  [/^([kmgt]?)bits?\/s$/, '$1b/s'],
  [/^([kmgt]i)(\/s)?$/, '$1B$2'],
  // As in fio, dd and Slurm, a prefix alone is a power of 1024.
  [/^([kmgt])$/, '$1iB'],
  [/^(?:(w)att|(j)oule|(v)olt)s?$/, '$1$2$3'],
  [/^(°|o|deg(rees?)?)?c(elsius)?(\/w)?$/, 'c$4'],
  [/^(iops|hz|req\/s|persecond)$/, '/s'],
];

/** The units of `known` that a user may mean by `written`: none, one, or several to choose from. */
export function unitsMeant(written: string, known: string[]): string[] {
  const text = written
    .normalize('NFKC')
    .replace(/\s/g, '')
    .replace(/^[μΜ]/, 'u')
    .replace(/(?<=[bB])ps$|\/(sec|SEC)$/, '/s');
  // KB is 1000 bytes on a disk's label, and 1024 on a memory's.
  if (/^(KB|kb)$/.test(text) && known.includes('KiB')) return ['kB', 'KiB'];
  if (/^K[Bb]\/s$/.test(text)) return unitsMeant(`k${text.slice(1)}`, known);
  if (known.includes(text)) return [text];
  if (/^m$/i.test(text) && known.includes('min')) return ['min', 'ms'];
  // Only the case tells mega from milli, and bits from bytes.
  if (/^M[WJAV]/.test(text) || /^[KMGT]i?b$/.test(text)) return [];

  const lower = text.toLowerCase();
  const word = WORDS.find(([pattern]) => pattern.test(lower));
  const spelt = word ? lower.replace(...word) : lower;
  const alike = known.filter((unit) => unit.toLowerCase() === spelt.toLowerCase());
  // A word says whether it is bits or bytes, and so does a capital B.
  const mark = word ? /[bB](?=\/s)/.exec(spelt)?.[0] : /B/.exec(text)?.[0];
  return mark && alike.length > 1 ? alike.filter((unit) => unit.includes(mark)) : alike;
}
