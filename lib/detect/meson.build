library_sources += files(
  'analyse.c',
  'changes.c',
  'detect.c',
  'input.c',
  'plan.c',
  'power.c',
  'samples.c',
  'surfaces.c',
)
