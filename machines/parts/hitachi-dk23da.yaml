version: 1
kind: disk
description: Hitachi DK23DA, a 4,200 rpm laptop disk
source: >-
  Chen and Zhang, "PS-BC: Power-saving Considerations in Design of Buffer Caches Serving Heterogeneous Storage
  Devices", ISLPED 2010, section 4.2 and table 2.
assumed: [seek.min, seek.average, buffer]
machine: disk
capacity: 30 GB
rpm: 4200
bandwidth: 35 MB/s
seek: { min: 3 ms, average: 13 ms }
buffer: { segments: 8, segmentSize: 256 KiB, bandwidth: 100 MB/s }
power: { active: 2 W, idle: 1.6 W, standby: 0.15 W }
spinDown: { time: 2.3 s, energy: 2.94 J }
spinUp: { time: 1.6 s, energy: 5 J }
timeouts: { standby: 20 s }
rules:
  - never: standby -> idle
  - never: active -> spinningDown
