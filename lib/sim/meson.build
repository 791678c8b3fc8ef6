library_sources += files('recording.c', 'sim.c', 'source.c')
