# The baseline: 1 GiB of DRAM and no flash. It takes a long warm-up to fill.
# The workload is a stand-in for SPECweb99 as Kgil and Mudge (CASES 2006) ran it. --trace FILE replays a web log.
# From the paper: the file set's size and 24 clients. Assumed: alpha, and no dynamic pages.
version: 1
name: SPECweb99 stand-in, DRAM alone
workload:
  generator: { name: web, mix: specweb99, fileset: 1843 MiB, alpha: 1, requests: 800000 }
  replay: closed
  clients: 24
run: { warmup: 90% }
cpu: { cores: 8, perRequest: 1 ms, perKiB: 30 us } # the times are assumed, for simple cores at 1 GHz
cache: { size: 1 GiB }
memory: { part: dram-1gb }
storage:
  - { name: disk, part: ide-disk }
network:
  - { name: nic, part: 1000base-t, count: 6 }
sweep:
  cpu.cores: [4, 8, 12]
