library_sources += files('eigen.c')
