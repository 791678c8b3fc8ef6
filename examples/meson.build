minimal_example = executable('minimal', 'minimal.c', dependencies: fcovcp_dep)
stages_example = executable('stages', 'stages.c', dependencies: fcovcp_dep)

if get_option('io').allowed()
  subdir('cli')
endif
