test_sources += files('test_eegsim.c', 'test_sim.c')
