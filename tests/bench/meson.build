bench_programs = [
  executable(
    'bench',
    files('main.c', 'measure.c', 'stages.c', 'stream.c', 'whole.c'),
    include_directories: test_include,
    dependencies: internal_dep,
    build_by_default: false,
  ),
]

alias_target('bench-programs', bench_programs)
