check_dep = dependency('check', required: tests_option)
if not check_dep.found()
  subdir_done()
endif

test_include = include_directories('.')
test_args = cc.get_supported_arguments('-Wno-gnu-zero-variadic-macro-arguments')
# Windows has no fork(), so there the suites share one process. Check marks its formats as those of
# the old runtime, and counts of bytes are narrower than POSIX's.
is_windows = host_machine.system() == 'windows'
test_args += is_windows ? ['-Wformat=0', '-Wno-conversion', '-Djn=__builtin_jn'] : []
test_support = files('support/formulas.c', 'support/runner.c', 'support/support.c')

trial_support = files('support/model.c', 'support/trial.c')

test_sources = trial_support
test_deps = [internal_dep, check_dep]
parts = [
  'core',
  'basis',
  'cusum',
  'lrcov',
  'eigen',
  'null',
  'sim',
  'options',
  'dataset',
  'inference',
  'detect',
  'scan',
  'stream',
]
foreach part : parts
  subdir(part)
endforeach
if with_io
  subdir('io')
  subdir('os')
endif
# These need a shell. On Windows the command is tested from outside; see windows/run.
if with_io and not is_windows
  subdir('fuzz')
  subdir('cli')
  subdir('lsl')
endif

test_runner = executable(
  'fcovcp-tests',
  test_support + test_sources,
  c_args: test_args,
  include_directories: test_include,
  dependencies: test_deps,
)
test('suites', test_runner, timeout: 900)

if with_io
  subdir('robust')
endif
subdir('cpp')
subdir('examples')
subdir('bench')
subdir('study')
