# A stand-in for the TPC-R trace of Yue et al. (2011), and not that trace. --trace FILE replays the real one.
# The paper gives no statistics, so all is assumed: a database that reads 16 KiB pages of 32 tables in short scans.
version: 1
name: TPC-R stand-in
workload:
  generator: { name: zipf, requests: 100000, rate: 5000/s, size: 16 KiB, run: 8, footprint: 1 GiB, alpha: 0.8 }
  fileSize: 32 MiB
run: { measure: [clustering] }
cache: { size: 192 MiB, blockSize: 64 KiB }
memory: { part: rdram }
storage:
  - { name: disk, part: ultrastar-36z15, count: 12 }
network:
  - { name: nic, part: 10gbase-t, count: 6 }
sweep:
  cache.size: { from: 64 MiB, to: 384 MiB, step: 64 MiB }
  cache.policy: [2q, chip-2q, inode-2q, hot-cold-2q, belady, sub-opt]
  cache.policy.k: [64, 1024, 6144] # the paper finds each trace's k by trial; 6144 blocks are the largest cache
