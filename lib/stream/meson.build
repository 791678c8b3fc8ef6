library_sources += files(
  'accumulator.c',
  'cursor.c',
  'handle.c',
  'push.c',
  'ring.c',
  'snapshot.c',
  'stream.c',
  'weights.c',
)

isa_sources += files('kernels.c')
