version: 1
kind: flash
description: One gigabit (128 MiB) of NOR flash, with its die area and 2006 price
source: >-
  Kgil and Mudge, "FlashCache: A NAND Flash Memory File Cache for Low Power Web Servers", CASES 2006, tables 1 to 3.
assumed: [pageSize, bandwidth, erase.size]
machine: flash-chip
capacity: 128 MiB
pageSize: 2 KiB
bandwidth: 50 MB/s
latency: 200 ns # for each page
writeLatency: 200 us
erase: { size: 32 KiB, time: 1.2 s, endurance: 100000 }
density: 0.57 Gib/cm2
price: 96 USD/Gib
power: { idle: 16 uW, read: 86 mW, program: 86 mW, erase: 86 mW }
rules:
  - wakeWithin: 0 s
