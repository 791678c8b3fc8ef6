library_sources += files('timeline.c')
