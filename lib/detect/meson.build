library_sources += files(
  'analyse.c',
  'detect.c',
  'laws.c',
  'plan.c',
  'samples.c',
)
