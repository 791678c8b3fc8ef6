test_sources += files('test_eigen.c')
