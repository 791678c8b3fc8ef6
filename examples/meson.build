minimal_example = executable('minimal', 'minimal.c', dependencies: fcovcp_dep)
stages_example = executable('stages', 'stages.c', dependencies: fcovcp_dep)

if with_io
  report_example = executable('report', 'report.c', dependencies: fcovcp_io_dep)
  subdir('cli')
endif
