# How the saving on server.yaml depends on the file service's locality, which is assumed.
# Here a small set of files is evenly used, so each block of memory that the search takes costs hits.
version: 1
name: Server stand-in, by locality
workload:
  - name: search
    generator: { name: zipf, requests: 91000, rate: 111/s, size: 16 KiB, footprint: 60 GiB, alpha: 0 }
    storage: flash
    replay: closed
  - name: files
    generator: { name: zipf, requests: 585000, rate: 1440/s, size: 8 KiB, readShare: 0.8, footprint: 256 MiB, alpha: 0 }
    storage: disk
    replay: closed
cache: { size: 256 MiB, write: back }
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
  workload.files.generator.footprint: [192 MiB, 256 MiB, 384 MiB]
  cache.policy: [linux, ps-bc]
