version: 1
kind: disk
description: A disk with a fixed access time, as in the FlashCache web server
source: >-
  Kgil and Mudge, "FlashCache: A NAND Flash Memory File Cache for Low Power Web Servers", CASES 2006, table 3. It gives
  no power, so the power figures are those of the Ultrastar 36Z15.
assumed: [power, spinDown, spinUp, timeouts]
machine: disk
latency: 3.3 ms
bandwidth: 300 MB/s
power: { active: 13.5 W, idle: 10.2 W, standby: 2.5 W }
spinDown: { time: 1.5 s, energy: 13 J }
spinUp: { time: 10.9 s, energy: 135 J }
timeouts: { standby: 20 s }
rules:
  - never: standby -> idle
