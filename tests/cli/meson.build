# A target and not a flag, so that the command is built before the tests that run it.
command_support = custom_target(
  'command-path',
  output: 'command_path.h',
  command: ['echo', '#define COMMAND_PATH "@0@"'.format(fcovcp_command.full_path())],
  capture: true,
  depends: fcovcp_command,
)
test_args += '-DDOCS_PATH="@0@"'.format(meson.project_source_root() / 'docs')

command_support = [command_support] + files('command.c')

test_sources += command_support + files(
  'test_continuous.c',
  'test_detect.c',
  'test_monitor.c',
  'test_manual.c',
  'test_process.c',
  'test_quantile.c',
  'test_recordings.c',
  'test_scan.c',
  'test_simulate.c',
  'test_usage.c',
)

# The lists of flags in the manual and the man page are written from the tables.
manual_writer = executable('fcovcp-manual', 'manual.c', dependencies: cli_dep)
manual_python = import('python').find_installation()
run_target('manual', command: [manual_python, '-B', files('manual.py'), manual_writer])
if not meson.is_cross_build()
  test('manual', manual_python, args: ['-B', files('manual.py'), '--check', manual_writer])
endif
test('messages', manual_python, args: ['-B', files('messages.py')])
