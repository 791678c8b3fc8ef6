library_sources += files(
  'eeg/artefacts.c',
  'eeg/changes.c',
  'eeg/eegsim.c',
  'eeg/noise.c',
  'eeg/wander.c',
  'recording.c',
  'sim.c',
  'source.c',
)
