project('consumer', 'c', 'cpp')

subproject('libfcovcp')

executable('minimal', 'minimal.c', dependencies: dependency('fcovcp'), install: true)
executable('consumer', 'consumer.cpp', dependencies: dependency('fcovcp-io'), build_by_default: false)
