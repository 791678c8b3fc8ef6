test_sources += files('test_sim.c')
