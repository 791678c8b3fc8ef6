test_sources += files('fixture.c', 'test_dataset.c')
