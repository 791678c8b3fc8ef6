expect_output = find_program('expect_output')

test('minimal', expect_output, args: ['^power x 4 at 120 s', minimal_example], suite: 'examples')
test(
  'stages',
  expect_output,
  args: ['^calibrated p = ([0-9.e-]+), and the detector gives \\1$', stages_example],
  suite: 'examples',
)

if with_io
  recording = custom_target(
    'recording',
    output: 'recording.csv',
    command: [fcovcp_command, 'simulate', '--channels=2', '--rate=64', '-o', '@OUTPUT@'],
  )
  test(
    'scan',
    expect_output,
    args: ['^ *[45]:[0-9]+  ', scan_example, recording, meson.current_build_dir() / 'scan.html'],
    suite: 'examples',
  )
  test(
    'report',
    expect_output,
    args: ['delta .* 30[01]', report_example, recording, meson.current_build_dir() / 'report.html'],
    suite: 'examples',
  )
endif

test('live', expect_output, args: ['Cz changed at about 1[45][0-9] s', live_example], suite: 'examples')
if has_cpp
  test('handles', expect_output, args: ['changed at about 1[45][0-9] s', handles_example], suite: 'examples')
endif
