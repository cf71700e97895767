# The file service of server.yaml with the whole cache to itself: the most that favouring the disk could gain.
version: 1
name: File service stand-in, alone
workload:
  - name: files
    generator: { name: zipf, requests: 1170000, rate: 1440/s, size: 8 KiB, readShare: 0.8, footprint: 2 GiB, alpha: 1 }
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
  cache.size: [128 MiB, 256 MiB]
  cache.policy: [linux, ps-bc]
