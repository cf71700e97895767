const zipf = (options) => ({ generator: { name: 'zipf', requests: 3000, size: '64 KiB', ...options } });
const doubling = (from, to) => ({ from, to, factor: 2 });

/** Spaces on which the search is held against an exhaustive sweep. They were fixed before it was first run. */
export const SPACES = {
  'laptop disk and cache': {
    limit: ['mean', 0.15],
    workload: zipf({ footprint: '1 GiB', alpha: 1.1, rate: '0.5/s', burst: 10 }),
    cache: { size: '64 MiB', blockSize: '64 KiB' },
    memory: { part: 'ddr3-1600' },
    storage: { part: 'hitachi-dk23da' },
    sweep: { 'storage.timeouts.standby': doubling('1 s', '128 s'), 'cache.size': doubling('4 MiB', '512 MiB') },
  },
  'server memory': {
    limit: ['p99', 0.0001],
    workload: zipf({ footprint: '4 GiB', alpha: 0.9, rate: '2000/s', burst: 4 }),
    cache: { size: '1 GiB', blockSize: '64 KiB' },
    memory: { part: 'ddr2-533-fbdimm', ranks: 4 },
    sweep: {
      'memory.timeouts.powerDown': { from: '100 ns', to: '10 ms', factor: 10 },
      'cache.size': ['16 MiB', '64 MiB', '256 MiB', '512 MiB', '1 GiB'],
      'cache.policy': ['lru', 'bottom-most'],
    },
  },
  'NVMe sleep states': {
    limit: ['mean', 0.003],
    workload: zipf({ footprint: '8 GiB', rate: '5/s', burst: 6, readShare: 0.7 }),
    storage: { part: 'nvme-kioxia-exceria-g2' },
    sweep: { 'storage.timeouts.ps3': doubling('5 ms', '640 ms'), 'storage.timeouts.ps4': doubling('50 ms', '6400 ms') },
  },
  'disk array': {
    limit: ['p99', 0.05],
    workload: zipf({ footprint: '2 GiB', alpha: 1.2, rate: '0.3/s', burst: 20 }),
    cache: { size: '64 MiB', blockSize: '64 KiB' },
    storage: { part: 'ultrastar-36z15' },
    sweep: {
      'storage.timeouts.standby': ['5 s', '20 s', '80 s', '320 s', '1280 s', 'never', 'break-even', 'adaptive'],
      'storage.count': [1, 2, 4],
      'cache.size': ['8 MiB', '32 MiB', '128 MiB'],
    },
  },
  'disk and wireless card': {
    limit: ['mean', 0.4],
    workload: zipf({ footprint: '512 MiB', rate: '0.2/s', burst: 5 }),
    cache: { size: '64 MiB', blockSize: '64 KiB' },
    storage: { part: 'hitachi-dk23da' },
    network: { part: 'aironet-350' },
    sweep: {
      'storage.timeouts.standby': doubling('2 s', '64 s'),
      'network.timeouts.psm': { from: '50 ms', to: '12800 ms', factor: 4 },
      'cache.size': ['4 MiB', '16 MiB', '64 MiB', '256 MiB'],
    },
  },
  'RDRAM with three timeouts': {
    limit: ['mean', 0.00005],
    workload: zipf({ footprint: '256 MiB', rate: '5000/s', burst: 3 }),
    cache: { size: '128 MiB', blockSize: '64 KiB' },
    memory: { part: 'rdram' },
    sweep: {
      'memory.timeouts.standby': ['10 ns', '1 us', '100 us', 'never'],
      'memory.timeouts.nap': ['100 ns', '10 us', '1 ms', 'never'],
      'memory.timeouts.powerDown': ['2 us', '30 us', '2 ms', '30 ms', 'never'],
    },
  },
};
