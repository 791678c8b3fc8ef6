library_sources += files(
  'analyse.c',
  'changes.c',
  'detect.c',
  'plan.c',
  'power.c',
  'samples.c',
  'surfaces.c',
)
