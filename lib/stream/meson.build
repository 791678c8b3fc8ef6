library_sources += files(
  'accumulator.c',
  'monitor/detector.c',
  'monitor/monitor.c',
  'monitor/onset.c',
  'monitor/preparation.c',
  'monitor/update.c',
  'monitor/watch.c',
  'push.c',
  'ring.c',
  'snapshot.c',
  'stream.c',
)

isa_sources += files('kernels.c')
