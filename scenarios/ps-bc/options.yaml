# Why PS-BC trails GreedyDual on laptop.yaml: its two ways to adapt, on and off.
version: 1
name: Laptop stand-in, by PS-BC's options
workload:
  - { name: build, trace: ../traces/make.strace.gz, storage: disk, replay: closed }
  - { name: on-flash, after: build, start: 1 min, trace: ../traces/make.strace.gz, storage: flash, replay: closed }
  - { name: rebuild, after: on-flash, start: 1 min, trace: ../traces/make.strace.gz, storage: disk, replay: closed }
  - { name: search, after: rebuild, start: 1 min, trace: ../traces/grep.strace.gz, storage: remote, replay: closed }
  - { name: third, after: search, start: 1 min, trace: ../traces/make.strace.gz, storage: disk, replay: closed }
  - {
      name: music,
      after: third,
      start: 1 min,
      generator: { name: player, playlist: 4.8 MB },
      storage: disk,
      replay: closed,
    }
  - { name: on-remote, after: third, start: 1 min, trace: ../traces/make.strace.gz, storage: remote, replay: closed }
  - { name: last, after: on-remote, start: 1 min, trace: ../traces/make.strace.gz, storage: remote, replay: closed }
cache: { size: 8 MiB, write: back }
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
  cache.policy: [linux, ps-bc]
  cache.policy.scaling: [true, false]
  cache.policy.tuning: [true, false]
