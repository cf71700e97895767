# A stand-in for the MSN-BEFS trace of Yue et al. (2011), and not that trace. --trace FILE replays the real one.
# It is that of ../bottom-most/msn-befs.yaml at its own speed, since this paper names no speedup. Assumed: 10 files.
version: 1
name: MSN-BEFS stand-in
workload:
  generator:
    { name: zipf, requests: 60000, rate: 2436/s, size: 12 KiB, readShare: 0.82, footprint: 10.58 GB, alpha: 0.6 }
  fileSize: 1 GiB
run: { measure: [clustering] }
cache: { size: 192 MiB, blockSize: 64 KiB }
memory: { part: rdram }
storage:
  - { name: disk, part: ultrastar-36z15, count: 18 }
network:
  - { name: nic, part: 10gbase-t, count: 6 }
sweep:
  cache.size: { from: 64 MiB, to: 384 MiB, step: 64 MiB }
  cache.policy: [2q, chip-2q, inode-2q, hot-cold-2q, belady, sub-opt]
  cache.policy.k: [64, 1024, 6144] # the paper finds each trace's k by trial; 6144 blocks are the largest cache
