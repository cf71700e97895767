# How the saving on msn-befs.yaml depends on two assumptions: the disks' transfer rate, and the size of a request.
# Both generators move the same bytes a second.
version: 1
name: MSN-BEFS stand-in, by transfer rate and request size
workload:
  generator:
    { name: zipf, requests: 300000, rate: 2436/s, size: 12 KiB, readShare: 0.82, footprint: 10.58 GB, alpha: 0.6 }
  speedup: 10
cache: { size: 1.5 GiB, blockSize: 64 KiB }
memory: { part: ddr2-533-fbdimm }
storage:
  - { name: disk, part: ultrastar-36z15, count: 156, timeouts: { standby: never } }
network:
  - { name: nic, part: 10gbase-t, count: 6 }
thermal: { ambient: 85 C }
sweep:
  workload.generator:
    - { name: zipf, requests: 300000, rate: 2436/s, size: 12 KiB, readShare: 0.82, footprint: 10.58 GB, alpha: 0.6 }
    - { name: zipf, requests: 275421, rate: 457/s, size: 64 KiB, readShare: 0.82, footprint: 10.58 GB, alpha: 0.6 }
  storage.disk.part: [ultrastar-36z15, ide-disk] # 53 and 300 MB/s
  cache.policy: [lru, bottom-most]
