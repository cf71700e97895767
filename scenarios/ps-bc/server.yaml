# Stand-ins for the search engine and NFS traces of Chen and Zhang (ISLPED 2010), and not those traces.
# To replay a real one: --set workload.search.generator=null --set workload.search.trace=FILE, or the same for "files".
# Both are a third of what the paper's table 5 implies under Linux's policy with 256 MiB:
#   search: 138 s of waiting at 65 MB/s, in about 5,050 s. Its hit rate is 0.17%.
#   files: 3,296 s of waiting, in about 5,730 s. Its hit rate is 75.7%.
# Assumed: the sizes of requests, the share of reads, and the footprint of "files". The rest is fitted to those figures.
version: 1
name: Search and file service stand-ins
workload:
  - name: search
    generator: { name: zipf, requests: 182000, rate: 111/s, size: 16 KiB, footprint: 60 GiB, alpha: 0 }
    storage: flash
    replay: closed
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
  cache.size: { from: 128 MiB, to: 1024 MiB, factor: 2 }
  cache.policy: [linux, greedy-dual, ps-bc]
  cache.policy.scaling: [true, false]
