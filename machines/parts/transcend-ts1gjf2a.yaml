version: 1
kind: flash
description: Transcend TS1GJF2A, a USB flash drive
source: >-
  Chen and Zhang, "PS-BC: Power-saving Considerations in Design of Buffer Caches Serving Heterogeneous Storage
  Devices", ISLPED 2010, section 4.2. It gives no access latency.
assumed: [latency]
machine: flash-drive
capacity: 1 GB
bandwidth: 12 MB/s
writeBandwidth: 8 MB/s
latency: 0 s
power: { active: 0.37 W, idle: 0.6 mW }
rules:
  - wakeWithin: 0 s
