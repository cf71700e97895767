# How much of the flash of surge-dram-size.yaml goes to the neighbours of a wanted file, on 12 cores.
version: 1
name: SURGE stand-in, by logical block size
workload:
  generator: { name: web, mix: surge, fileset: 1.5 GiB, alpha: 1.06, requests: 600000 }
  replay: closed
  clients: 24
run: { warmup: 75% }
cpu: { cores: 12, perRequest: 1 ms, perKiB: 30 us } # the times are assumed, for simple cores at 1 GHz
cache: { size: 128 MiB }
memory: { part: dram-1gb }
flashCache: { size: 1 GiB, part: nand-1gb }
storage:
  - { name: disk, part: ide-disk }
network:
  - { name: nic, part: 1000base-t, count: 6 }
sweep:
  flashCache.blockSize: [128 KiB, 32 KiB]
