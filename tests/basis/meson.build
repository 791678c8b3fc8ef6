test_sources += files('test_fourier.c')
