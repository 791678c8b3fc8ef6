# libfcovcp-io compiles these too, since libfcovcp does not export them.
support_sources = os_thread_sources + files('error.c', 'format.c', 'memory.c', 'order.c')
# The decoder, which does not link libfcovcp, compiles this as well.
status_source = files('status.c')

library_sources += support_sources + status_source + files(
  'blas_guard.c',
  'check.c',
  'chirp.c',
  'fft.c',
  'isa.c',
  'linalg.c',
  'parallel.c',
  'progress.c',
  'random.c',
  'rows.c',
)

if fftw_dep.found()
  library_sources += files('planner.c')
endif

isa_sources += files('vector.c')
