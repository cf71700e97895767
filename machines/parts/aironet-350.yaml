version: 1
kind: nic
description: Cisco Aironet 350, an 802.11b card that leads to remote storage
source: >-
  Chen and Zhang, "PS-BC: Power-saving Considerations in Design of Buffer Caches Serving Heterogeneous Storage
  Devices", ISLPED 2010, section 4.2 and table 1.
assumed: [packetSize]
machine: wireless
bandwidth: 11 Mb/s
packetSize: 1500 B
power:
  psm: { idle: 0.39 W, receive: 1.42 W, send: 2.48 W }
  cam: { idle: 1.41 W, receive: 2.61 W, send: 3.69 W }
toCam: { time: 0.4 s, energy: 0.51 J }
toPsm: { time: 0.41 s, energy: 0.53 J }
timeouts: { psm: 800 ms }
rules:
  - never: psm -> cam
  - never: cam -> psm
