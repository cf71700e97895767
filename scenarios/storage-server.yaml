# The storage server of Yue et al. (MSST 2010): an FB-DIMM buffer cache between 12 disks and 6 network ports.
# Replay a trace of your own on it with --trace FILE.
version: 1
name: storage-server
workload:
  generator:
    name: zipf
    requests: 200000
    footprint: 16 GiB
    size: 64 KiB
    alpha: 0.9
    readShare: 0.8
    rate: 1000/s
    burst: 8
    run: 4
cache:
  size: 1 GiB
  blockSize: 64 KiB
  policy: bottom-most
memory:
  part: ddr2-533-fbdimm
storage:
  - { name: disk, part: ultrastar-36z15, count: 12 }
network:
  - { name: nic, part: 10gbase-t, count: 6 }
thermal: { ambient: 85 C }
