test_sources += files('test_lrcov.c')
