test_sources += files('test_lrcov.c', 'test_pairs.c')
