version: 1
kind: flash
description: One gigabit (128 MiB) of NAND flash, with its die area and 2006 price
source: >-
  Kgil and Mudge, "FlashCache: A NAND Flash Memory File Cache for Low Power Web Servers", CASES 2006, tables 1 to 3.
assumed: [pageSize]
machine: flash-chip
capacity: 128 MiB
pageSize: 2 KiB
bandwidth: 50 MB/s
latency: 25 us # for each page
writeLatency: 200 us
erase: { size: 32 KiB, time: 1.5 ms, endurance: 100000 }
density: 1.42 Gib/cm2
price: 21 USD/Gib
power: { idle: 6 uW, read: 27 mW, program: 27 mW, erase: 27 mW }
rules:
  - wakeWithin: 0 s
