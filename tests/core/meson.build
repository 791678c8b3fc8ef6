test_sources += files('test_format.c')
