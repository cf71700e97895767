# The stand-in of tpc-r.yaml with search windows from 256 to 4096 blocks, from shuffled frames.
version: 1
name: TPC-R stand-in, by window
workload:
  generator: { name: zipf, requests: 100000, rate: 5000/s, size: 16 KiB, run: 8, footprint: 1 GiB, alpha: 0.8 }
  fileSize: 32 MiB
cache: { size: 192 MiB, blockSize: 64 KiB, fill: random }
memory: { part: rdram }
storage:
  - { name: disk, part: ultrastar-36z15, count: 12, timeouts: { standby: never } }
network:
  - { name: nic, part: 10gbase-t, count: 6 }
sweep:
  cache.size: [64 MiB, 128 MiB, 384 MiB]
  cache.policy: [2q, chip-2q, inode-2q, hot-cold-2q]
  cache.policy.window: { from: 256, to: 4096, factor: 2 }
