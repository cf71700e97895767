# Why the variants lose at first: the stand-in of tpc-r.yaml at several lengths, from frames in order.
version: 1
name: TPC-R stand-in, by length
workload:
  generator: { name: zipf, requests: 100000, rate: 5000/s, size: 16 KiB, run: 8, footprint: 1 GiB, alpha: 0.8 }
  fileSize: 32 MiB
cache: { size: 192 MiB, blockSize: 64 KiB }
memory: { part: rdram }
storage:
  - { name: disk, part: ultrastar-36z15, count: 12, timeouts: { standby: never } }
network:
  - { name: nic, part: 10gbase-t, count: 6 }
sweep:
  workload.generator.requests: [100000, 300000, 1200000]
  cache.policy: [2q, chip-2q, inode-2q, hot-cold-2q]
