version: 1
kind: dma
description: A DMA channel with a small, assumed power
source: No source gives a DMA channel's power. Leave it out of comparisons with published figures.
assumed: [power.active, power.idle]
machine: dma
power: { active: 50 mW, idle: 5 mW }
rules:
  - wakeWithin: 0 s
