minimal_example = executable('minimal', 'minimal.c', dependencies: fcovcp_dep)
stages_example = executable('stages', 'stages.c', dependencies: fcovcp_dep)
live_example = executable('live', 'live.c', dependencies: [fcovcp_dep, threads_dep])

has_cpp = add_languages('cpp', required: false, native: false)
if has_cpp
  handles_example = executable(
    'handles',
    'handles.cpp',
    dependencies: fcovcp_dep,
    override_options: ['cpp_std=c++14'],
  )
endif

if with_io
  scan_example = executable('scan', 'scan.c', dependencies: fcovcp_io_dep)
  report_example = executable('report', 'report.c', dependencies: fcovcp_io_dep)
endif
