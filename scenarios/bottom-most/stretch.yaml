# Why the saving fades in large caches: the stand-in of lm-tbe.yaml, as a stretch and at the trace's whole length.
version: 1
name: LM-TBE stand-in, by length
workload:
  generator: { name: zipf, requests: 800000, rate: 1740/s, size: 32 KiB, run: 8, footprint: 2400 GB, alpha: 0.92 }
  speedup: 10
cache: { size: 4 GiB, blockSize: 64 KiB }
memory: { part: ddr2-533-fbdimm }
storage:
  - { name: disk, part: ultrastar-36z15, count: 84, timeouts: { standby: never }, with: { capacity: 36.7 GB } }
network:
  - { name: nic, part: 10gbase-t, count: 6 }
thermal: { ambient: 85 C }
sweep:
  workload.generator.requests: [800000, 6271362]
  cache.policy: [lru, bottom-most]
