# How inode-2q and hot-cold-2q depend on the number of files in msn-befs.yaml, from shuffled frames.
version: 1
name: MSN-BEFS stand-in, by number of files
workload:
  generator:
    { name: zipf, requests: 60000, rate: 2436/s, size: 12 KiB, readShare: 0.82, footprint: 10.58 GB, alpha: 0.6 }
  fileSize: 1 GiB
cache: { size: 192 MiB, blockSize: 64 KiB, fill: random }
memory: { part: rdram }
storage:
  - { name: disk, part: ultrastar-36z15, count: 18, timeouts: { standby: never } }
network:
  - { name: nic, part: 10gbase-t, count: 6 }
sweep:
  workload.fileSize: [1 GiB, 5 GiB, 10 GiB] # 10 files, 2 and 1
  cache.policy: [2q, chip-2q, inode-2q, hot-cold-2q]
