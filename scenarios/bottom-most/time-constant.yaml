# Why the temperatures differ: the stand-in of lm-tbe.yaml is shorter than the time constants, which are assumed.
version: 1
name: LM-TBE stand-in, by thermal time constant
workload:
  generator: { name: zipf, requests: 800000, rate: 1740/s, size: 32 KiB, run: 8, footprint: 2400 GB, alpha: 0.92 }
  speedup: 10
cache: { size: 1.5 GiB, blockSize: 64 KiB }
memory: { part: ddr2-533-fbdimm }
storage:
  - { name: disk, part: ultrastar-36z15, count: 84, timeouts: { standby: never }, with: { capacity: 36.7 GB } }
network:
  - { name: nic, part: 10gbase-t, count: 6 }
thermal: { ambient: 85 C }
sweep:
  memory:
    - { part: ddr2-533-fbdimm }
    - part: ddr2-533-fbdimm
      with: { thermal: { timeConstant: 1 s } }
      amb: { part: fbdimm-amb, with: { thermal: { timeConstant: 1 s } } }
  cache.policy: [lru, bottom-most]
