test_sources += files(
  'fixture.c',
  'test_analyse.c',
  'test_array.c',
  'test_clocks.c',
  'test_edf.c',
  'test_reader.c',
  'test_real_files.c',
  'test_text.c',
  'test_values.c',
)
