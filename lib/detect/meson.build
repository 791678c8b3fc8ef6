subdir('input')

library_sources += files(
  'options/bands.c',
  'options/getters.c',
  'options/handle.c',
  'options/setters.c',
)
