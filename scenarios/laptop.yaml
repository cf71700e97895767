# The laptop of Chen and Zhang (ISLPED 2010) in its seven stages, at about a tenth of their sizes.
# The cache holds one build (6.7 MiB) but not two. The pauses between stages are assumed.
version: 1
name: laptop
workload:
  - { name: build, trace: traces/make.strace.gz, storage: disk, replay: closed }
  - { name: build-on-flash, after: build, start: 1 min, trace: traces/make.strace.gz, storage: flash, replay: closed }
  - { name: rebuild, after: build-on-flash, start: 1 min, trace: traces/make.strace.gz, storage: disk, replay: closed }
  - { name: search, after: rebuild, start: 1 min, trace: traces/grep.strace.gz, storage: remote, replay: closed }
  - { name: last-build, after: search, start: 1 min, trace: traces/make.strace.gz, storage: disk, replay: closed }
  - {
      name: music,
      after: last-build,
      start: 1 min,
      generator: { name: player, playlist: 4.8 MB },
      storage: disk,
      replay: closed,
    }
  - {
      name: remote-build,
      after: last-build,
      start: 1 min,
      trace: traces/make.strace.gz,
      storage: remote,
      replay: closed,
    }
  - { after: remote-build, start: 1 min, trace: traces/make.strace.gz, storage: remote, replay: closed }
cache: { size: 8 MiB, policy: ps-bc, write: back }
pageCache:
  readahead: 128 KiB
  clustering: 1 MiB
  flushInterval: 10 min
  dirtyRatio: { high: 0.4, low: 0.05 }
  laptopMode: 5 s
storage:
  - { name: disk, part: hitachi-dk23da }
  - { name: flash, part: transcend-ts1gjf2a }
  - { name: remote, part: aironet-350 }
base: { power: 15.8 W }
sweep:
  cache.policy: [linux, greedy-dual, ps-bc]
