test_sources += files(
  'fixture.c',
  'test_kernels.c',
  'test_stream.c',
  'test_threads.c',
)
