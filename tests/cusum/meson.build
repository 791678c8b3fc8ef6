test_sources += files('test_cusum.c')
