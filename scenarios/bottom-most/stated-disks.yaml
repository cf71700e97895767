# A short stretch of lm-tbe.yaml on the paper's 12 disks, and on ours.
version: 1
name: LM-TBE stand-in, by number of disks
workload:
  generator: { name: zipf, requests: 50000, rate: 1740/s, size: 32 KiB, run: 8, footprint: 2400 GB, alpha: 0.92 }
  speedup: 10
cache: { size: 1.5 GiB, blockSize: 64 KiB }
memory: { part: ddr2-533-fbdimm }
storage:
  - { name: disk, part: ultrastar-36z15, count: 84, timeouts: { standby: never }, with: { capacity: 300 GB } }
network:
  - { name: nic, part: 10gbase-t, count: 6 }
thermal: { ambient: 85 C }
sweep:
  storage.disk.count: [12, 84]
