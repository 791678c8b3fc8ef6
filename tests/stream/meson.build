vigil_source = files('vigil.c')

test_sources += vigil_source + files(
  'fixture.c',
  'test_false_alarms.c',
  'test_kernels.c',
  'test_monitor.c',
  'test_recent.c',
  'test_stream.c',
  'test_threads.c',
)

if is_windows
  subdir_done()
endif

counted_calls = []
foreach name : ['malloc', 'calloc', 'realloc', 'aligned_alloc', 'pthread_mutex_lock']
  counted_calls += '-Wl,--wrap=' + name
endforeach
test(
  'stream-allocation',
  executable(
    'stream-allocation',
    test_support + files('../dataset/fixture.c', 'fixture.c', 'test_allocation.c'),
    c_args: test_args,
    link_args: counted_calls,
    include_directories: test_include,
    dependencies: [internal_dep, check_dep],
  ),
  timeout: 300,
)
