test_sources += files('test_fit.c', 'test_fourier.c', 'test_functions.c', 'test_kernels.c')
