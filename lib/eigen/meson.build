library_sources += files('eigen.c', 'lanczos.c')
