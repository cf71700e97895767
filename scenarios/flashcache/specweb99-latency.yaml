# Bandwidth against the time that the second level takes to read a page.
# The workload is a stand-in for SPECweb99 as Kgil and Mudge (CASES 2006) ran it. --trace FILE replays a web log.
# From the paper: the file set's size and 24 clients. Assumed: alpha, and no dynamic pages.
version: 1
name: SPECweb99 stand-in, second-level latency
workload:
  generator: { name: web, mix: specweb99, fileset: 1843 MiB, alpha: 1, requests: 120000 }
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
  cpu.cores: [4, 8, 12]
  flashCache.with.latency: { from: 25 us, to: 1600 us, factor: 4 }
