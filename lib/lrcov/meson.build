library_sources += files('window_rule.c')
