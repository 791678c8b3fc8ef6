test_sources += files('test_format.c', 'test_order.c', 'test_parallel.c')
