# Made again whenever a library changes, since it may have gained a function.
function_table = custom_target(
  'function-table',
  output: 'function_table.c',
  command: [import('python').find_installation(), '-B', files('list_functions.py')],
  capture: true,
  depends: [internal_library, io_internal_library],
)

robust_args = test_args
comma_locale = []
localedef = find_program('localedef', native: true, required: false)
if not is_windows and localedef.found() and import('fs').exists('/usr/share/i18n/locales/de_DE')
  comma_locale = custom_target(
    'comma-locale',
    output: 'comma',
    command: [localedef, '-i', 'de_DE', '-f', 'ISO-8859-1', './@OUTPUT@'],
  )
  robust_args += '-DLOCALE_PATH="@0@"'.format(meson.current_build_dir())
endif

foreach program : decoder_program
  robust_args += '-DDECODER_PATH="@0@"'.format(program.full_path())
endforeach

wrapped = [
  'calloc',
  'fcp_thread_start',
  'free',
  'malloc',
  'realloc',
  'strdup',
]
if is_windows
  wrapped += ['fcp_aligned_alloc', 'fcp_aligned_free']
else
  wrapped += ['aligned_alloc', 'open_memstream', 'realpath']
  wrapped += ['cblas_dsyrk', 'fftw_plan_dft_r2c_1d', 'openblas_get_parallel']
endif

robust_runner = executable(
  'fcovcp-robust-tests',
  test_support,
  function_table,
  files(
    '../io/lab/examples.c',
    '../io/lab/lab.c',
    '../io/read/fixture.c',
    '../io/report/folder.c',
    'faults.c',
    'handles.c',
    'jobs.c',
    'jobs_detect.c',
    'jobs_io.c',
    'jobs_scan.c',
    'jobs_stages.c',
    'ordinary.c',
    'test_allocations.c',
    'test_arguments.c',
    'test_extremes.c',
    'test_host.c',
    'test_stopping.c',
  ),
  is_windows ? [] : files('test_locks.c'),
  c_args: robust_args,
  link_args: '-Wl,--wrap=' + ',--wrap='.join(wrapped),
  include_directories: test_include,
  dependencies: [io_internal_dep, internal_dep, check_dep],
)
test('robust', robust_runner, depends: comma_locale, timeout: 900)

if get_option('default_library') != 'static' and not is_windows
  plugin_host = executable(
    'plugin-host',
    'plugin_host.c',
    c_args: private_args,
    include_directories: public_include,
    dependencies: [fftw_dep, threads_dep, cc.find_library('dl', required: false)],
  )
  foreach plugin : [libfcovcp, libfcovcp_io]
    test('dlopen ' + plugin.name(), plugin_host, args: plugin, timeout: 120)
  endforeach
endif

foreach kind : fftw_dep.found() ? ['threads', 'omp'] : []
  fftw_threads = cc.find_library('fftw3_' + kind, required: false)
  if fftw_threads.found()
    fftw_host = executable(
      'fftw-host-' + kind,
      test_support + files('fftw_host.c'),
      c_args: test_args,
      include_directories: test_include,
      dependencies: [fftw_threads, internal_dep, check_dep],
    )
    test('a host with fftw3_' + kind, fftw_host, timeout: 300)
  endif
endforeach

# Sanitizers and emulators need more address space than any limit leaves.
if get_option('b_sanitize') == 'none' and not meson.is_cross_build()
  test('memory limits', find_program('memory_limits'), args: fcovcp_command, timeout: 900)
endif
