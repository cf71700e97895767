# Whether a longer warm-up raises the flash hit rate of specweb99-dram-size.yaml. It is three quarters of the requests.
version: 1
name: SPECweb99 stand-in, by warm-up
workload:
  generator: { name: web, mix: specweb99, fileset: 1843 MiB, alpha: 1, requests: 200000 }
  replay: closed
  clients: 24
run: { warmup: 75% }
cpu: { cores: 8, perRequest: 1 ms, perKiB: 30 us } # the times are assumed, for simple cores at 1 GHz
cache: { size: 128 MiB }
memory: { part: dram-1gb }
flashCache: { size: 1 GiB, part: nand-1gb }
storage:
  - { name: disk, part: ide-disk }
network:
  - { name: nic, part: 1000base-t, count: 6 }
sweep:
  workload.generator.requests: [200000, 1000000]
