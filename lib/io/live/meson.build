io_sources += files('alarm.c', 'feed.c')
