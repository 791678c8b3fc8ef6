test_sources += files(
  'fixture.c',
  'test_analyse.c',
  'test_array.c',
  'test_clocks.c',
  'test_edf.c',
  'test_edf_exports.c',
  'test_exports.c',
  'test_paths.c',
  'test_reader.c',
  'test_real_files.c',
  'test_scan.c',
  'test_text.c',
  'test_values.c',
)
if not is_windows
  test_sources += files('test_signals.c')
endif
