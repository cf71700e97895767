# The server of Chen and Zhang (ISLPED 2010): a search engine on a flash disk, beside a file service on a hard disk.
# Both workloads are generated stand-ins with assumed figures: random reads, and reads and writes with strong locality.
version: 1
name: mixed-server
workload:
  - name: search
    generator: { name: zipf, requests: 100000, footprint: 16 GiB, size: 16 KiB, alpha: 0.2, rate: 100/s }
    storage: flash
    replay: closed
  - name: files
    generator:
      { name: zipf, requests: 100000, footprint: 2 GiB, size: 8 KiB, alpha: 1, readShare: 0.8, rate: 200/s, burst: 8 }
    storage: disk
    replay: closed
cache: { size: 256 MiB, policy: ps-bc, write: back }
pageCache:
  readahead: 128 KiB
  clustering: 1 MiB
  flushInterval: 10 min
  dirtyRatio: { high: 0.4, low: 0.05 }
  laptopMode: 5 s
storage:
  - { name: disk, part: ultrastar-36z15 }
  - { name: flash, part: adtron-a35fb }
base: { power: 218 W }
sweep:
  cache.policy: [linux, ps-bc]
