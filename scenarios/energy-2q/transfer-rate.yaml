# How the savings on msn-befs.yaml depend on the disks' transfer rate, from shuffled frames.
version: 1
name: MSN-BEFS stand-in, by transfer rate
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
  storage.disk.part: [ultrastar-36z15, ide-disk] # 53 and 300 MB/s
  cache.policy: [2q, chip-2q, inode-2q, hot-cold-2q]
