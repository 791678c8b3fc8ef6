study_programs = []

study_programs += executable(
  'study',
  trial_support + files(
    'accuracy.c',
    'changes.c',
    'intervals.c',
    'level.c',
    'locating.c',
    'main.c',
    'other_nulls.c',
    'paper.c',
    'scan.c',
    'wander.c',
    'watcher.c',
  ),
  include_directories: test_include,
  dependencies: internal_dep,
  build_by_default: false,
)

study_programs += executable(
  'null-accuracy',
  files('null_accuracy.c', '../support/null_oracle.c'),
  include_directories: test_include,
  dependencies: internal_dep,
  build_by_default: false,
)

study_programs += executable(
  'outline',
  trial_support + files('outline.c'),
  include_directories: test_include,
  dependencies: internal_dep,
  build_by_default: false,
)

study_programs += executable(
  'monitor',
  trial_support + vigil_source + files('monitor.c'),
  include_directories: test_include,
  dependencies: internal_dep,
  build_by_default: false,
)

alias_target('study-programs', study_programs)
