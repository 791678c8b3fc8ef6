project('consumer', 'c', 'cpp')

subproject('libfcovcp', default_options: ['default_library=static'])

executable('minimal', 'minimal.c', dependencies: dependency('fcovcp'))
executable('consumer', 'consumer.cpp', dependencies: dependency('fcovcp-io'))
