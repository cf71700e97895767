version: 1
kind: disk
description: IBM Ultrastar 36Z15, a 15,000 rpm SCSI disk
source: >-
  Chen and Zhang, "PS-BC: Power-saving Considerations in Design of Buffer Caches Serving Heterogeneous Storage
  Devices", ISLPED 2010, section 4.2 and table 2.
assumed: [seek.min, seek.average, buffer]
machine: disk
capacity: 18.4 GB
rpm: 15000
bandwidth: 53 MB/s
seek: { min: 0.6 ms, average: 3.4 ms }
buffer: { segments: 8, segmentSize: 256 KiB, bandwidth: 160 MB/s }
power: { active: 13.5 W, idle: 10.2 W, standby: 2.5 W }
spinDown: { time: 1.5 s, energy: 13 J }
spinUp: { time: 10.9 s, energy: 135 J }
timeouts: { standby: 20 s }
rules:
  - never: standby -> idle
  - never: active -> spinningDown
