import { expect, it } from 'vitest';
import * as units from '../../src/input/units.js';

const { BANDWIDTH, CURRENT, POWER, RATE, readQuantity, SIZE, TEMPERATURE, THERMAL_RESISTANCE, TIME } = units;

it.each([
  [
    TIME,
    5000,
    ['5 us', '5us', '5 µs', '5 μs', '5\u00a0µs', ' 5  US ', '5 usec', '5 microseconds', '0,005 ms', '5e3 ns'],
  ],
  [TIME, 90e9, ['90 s', '90 sec', '90 Seconds', '1.5 min', '1,5 minutes', '0.025 hr', '90,000.0 ms', '90 000 msec']],
  [SIZE, 65536, ['64 KiB', '64k', '64K', '64Ki', '64 kib', '64 KIB', '64 kiB', '65536 bytes', '65_536 B', "65'536 B"]],
  [SIZE, 1.5e9, ['1.5 GB', '1.5GB', '1,5 GB', '1.5 gb', '1500 MB', '1,500,000 kB', '1.500.000 kB', '1.5 GByte']],
  [SIZE, 2 ** 30, ['1G', '1g', '1024M', '1 Gi']],
  [BANDWIDTH, 1.25e6, ['10 Mb/s', '10 Mbps', '10 Mbit/s', '1.25 MB/s', '1.25 MBps', '1.25 MB / sec', '1250 KB/s']],
  [BANDWIDTH, 16000, ['128 kb/s', '128 kbps', '128 Kbps', '16 kByte/s']],
  [TEMPERATURE, 85, ['85 C', '85 °C', '85°C', '85 ℃', '85 ºC', '85° C', '85 degC', '85 Celsius', '85 c']],
  [TEMPERATURE, -5, ['-5 C', '−5 °C']],
  [THERMAL_RESISTANCE, 4.9, ['4.9 °C/W', '4,9 K/W', '4.9 ℃ / W']],
  [POWER, 0.5, ['500 mW', '500 mw', '0.5 w', '.5 watts', '0,500 W', '500000 μW']],
  [CURRENT, 0.002, ['2 mA', '2000 µA']],
  [RATE, 500, ['500/s', '500 / s', '500 IOPS', '500 req/s', '500/sec']],
])('reads each spelling of $0.name of $1', (dimension, value, spellings) => {
  for (const text of spellings) expect(readQuantity(text, dimension), text).toMatchObject({ value });
});

it.each([
  ['4 KB', SIZE, '"4 kB" or "4 KiB"'],
  ['4kb', SIZE, '"4 kB" or "4 KiB"'],
  ['1,500 MB', SIZE, '"1500 MB" or "1.500 MB"'],
  ['100 mb/s', BANDWIDTH, '"100 MB/s" or "100 Mb/s"'],
  ['5m', TIME, '"5 min" or "5 ms"'],
])('names both readings of %s', (text, dimension, both) => {
  expect(readQuantity(text, dimension)).toEqual({ problem: expect.stringContaining(both) });
});

it.each([
  ['1 Gb', SIZE],
  ['8 Gib', SIZE],
  ['5 MW', POWER],
  ['300 K', TEMPERATURE],
  ['85 °F', TEMPERATURE],
  ['1 2 s', TIME],
  ['1,2,3 s', TIME],
  ['1.2.3 s', TIME],
  ['1e999 s', TIME],
  ['1 min 30 s', TIME],
  ['5 constructor', TIME],
  ['5', TIME],
])('does not guess at %s', (text, dimension) => {
  expect(readQuantity(text, dimension)).toHaveProperty('problem');
});
