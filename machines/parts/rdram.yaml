version: 1
kind: rank
description: A 32 MiB Rambus DRAM chip under threshold management
source: >-
  Yue, Zhu, Cai and Lin, "Energy Efficient Buffer Cache Replacement for Data Servers", 2011, table I and
  section V-A.
assumed: [clock, timeouts]
machine: rdram
dma: generic-dma
capacity: 32 MiB
bandwidth: 3.2 GB/s
clock: 1.25 ns
power: { active: 300 mW, standby: 180 mW, nap: 30 mW, powerDown: 3 mW }
moves:
  activeToStandby: { power: 240 mW, time: 1 cycle }
  activeToNap: { power: 160 mW, time: 8 cycles }
  activeToPowerDown: { power: 15 mW, time: 8 cycles }
  standbyToActive: { power: 240 mW, time: 6 ns }
  napToActive: { power: 160 mW, time: 60 ns }
  powerDownToActive: { power: 15 mW, time: 6000 ns }
  standbyToNap: { power: 160 mW, time: 4 ns }
  napToPowerDown: { power: 15 mW, time: 0 ns }
timeouts: { standby: break-even, nap: break-even, powerDown: break-even }
rules:
  - never: transferring -> activeToStandby
  - never: nap -> active
  - never: powerDown -> active
