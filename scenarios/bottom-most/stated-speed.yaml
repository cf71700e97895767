# A short stretch of tpc-c.yaml at the paper's tenfold speed, with disks and NICs to spare.
version: 1
name: TPC-C stand-in, by speed
workload:
  generator: { name: zipf, requests: 50000, rate: 19722/s, size: 64 KiB, readShare: 0.63, footprint: 68 GB, alpha: 0.6 }
  speedup: 1
cache: { size: 1.5 GiB, blockSize: 64 KiB }
memory: { part: ddr2-533-fbdimm }
storage:
  - { name: disk, part: ultrastar-36z15, count: 2000, timeouts: { standby: never } }
network:
  - { name: nic, part: 10gbase-t, count: 24 }
thermal: { ambient: 85 C }
sweep:
  workload.speedup: [1, 10]
