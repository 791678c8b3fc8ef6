library_sources += files(
  'law.c',
  'lump.c',
  'modes.c',
  'nodes.c',
  'null.c',
  'saddle.c',
  'simulate.c',
  'tail.c',
)
isa_sources += files('kernel.c')
