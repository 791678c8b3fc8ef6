test_sources += files('test_kernel.c', 'test_law.c', 'test_null.c', 'test_tail.c', 'laws.c')
test_sources += files('../support/null_oracle.c')
