# The stand-in of tpc-c.yaml, also from frames in random order, which a long run of LRU tends to.
version: 1
name: TPC-C stand-in, by starting order
workload:
  generator:
    { name: zipf, requests: 400000, rate: 19722/s, size: 64 KiB, readShare: 0.63, footprint: 68 GB, alpha: 0.6 }
  speedup: 1
cache: { size: 4.5 GiB, blockSize: 64 KiB }
memory: { part: ddr2-533-fbdimm }
storage:
  - { name: disk, part: ultrastar-36z15, count: 305, timeouts: { standby: never } }
network:
  - { name: nic, part: 10gbase-t, count: 6 }
thermal: { ambient: 85 C }
sweep:
  cache.fill: [sequential, random]
  cache.policy: [lru, bottom-most]
