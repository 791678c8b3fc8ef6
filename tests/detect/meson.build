test_sources += files(
  'detector.c',
  'test_channels.c',
  'test_describe.c',
  'test_locate.c',
  'test_multiple.c',
  'test_pipeline.c',
  'test_prepare.c',
  'test_rates.c',
)
