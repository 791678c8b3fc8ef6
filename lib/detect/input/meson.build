library_sources += files(
  'append.c',
  'bands.c',
  'channel.c',
  'dataset.c',
  'epoching.c',
  'median.c',
  'pending.c',
  'plan.c',
  'projector.c',
  'recording.c',
  'series.c',
  'timeline.c',
)
