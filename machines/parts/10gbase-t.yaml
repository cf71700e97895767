version: 1
kind: nic
description: 10-gigabit Ethernet with Energy-Efficient Ethernet sleep
source: Sleep and wake times of IEEE 802.3az, second-hand. Low-power idle is taken as a tenth of full power.
assumed: [power.active, power.lowPowerIdle, timeouts.lowPowerIdle]
machine: nic
bandwidth: 10 Gb/s
power: { active: 4 W, lowPowerIdle: 0.4 W }
sleepTime: 2.88 us
wakeTime: 4.48 us
timeouts: { lowPowerIdle: break-even }
rules:
  - never: lowPowerIdle -> active
  - wakeWithin: 7.36 us
