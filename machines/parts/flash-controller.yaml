version: 1
kind: flash
description: The controller of a flash cache, whose chips share its bandwidth and its DMA channel
source: >-
  Kgil and Mudge, "FlashCache: A NAND Flash Memory File Cache for Low Power Web Servers", CASES 2006, section 3.3 and table 3.
  The paper calls its power negligible, and gives no figure.
assumed: [power.active, power.idle]
machine: flash-controller
bandwidth: 50 MB/s
power: { active: 10 mW, idle: 0.1 mW }
rules:
  - wakeWithin: 0 s
