version: 1
kind: flash
description: Adtron A35FB, a flash disk
source: >-
  Chen and Zhang, "PS-BC: Power-saving Considerations in Design of Buffer Caches Serving Heterogeneous Storage
  Devices", ISLPED 2010, section 4.2. It gives no access latency.
assumed: [latency]
machine: flash-drive
capacity: 128 GB
bandwidth: 65 MB/s
writeBandwidth: 55 MB/s
latency: 0 s
power: { active: 2 W, idle: 1.75 W }
rules:
  - wakeWithin: 0 s
