# The three stand-ins at their traces' whole lengths, counting hits only, to compare with the paper's statistics.
version: 1
name: Statistics of the stand-ins
workload: { generator: zipf }
cache: { size: 4 GiB, blockSize: 64 KiB }
sweep:
  workload.generator:
    - { name: zipf, requests: 7099915, rate: 19722/s, size: 64 KiB, readShare: 0.63, footprint: 68 GB, alpha: 0.6 }
    - { name: zipf, requests: 6271362, rate: 1740/s, size: 32 KiB, run: 8, footprint: 2400 GB, alpha: 0.92 }
    - { name: zipf, requests: 1468913, rate: 2436/s, size: 12 KiB, readShare: 0.82, footprint: 10.58 GB, alpha: 0.6 }
