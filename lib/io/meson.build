io_deps = [
  cc.find_library('csv', has_headers: 'csv.h'),
  dependency('jansson', version: '>=2.11'),
  math_dep,
  threads_dep,
]

io_sources = os_file_sources
subdir('text')
subdir('source')
subdir('formats')
subdir('lsl')
subdir('reader')
subdir('settings')
subdir('report')
subdir('run')

# The tests link this beside libfcovcp's internals, which already hold the support code.
io_internal_library = static_library(
  'fcovcp-io-internal',
  io_sources,
  c_args: private_args + format_args,
  include_directories: private_include,
  dependencies: io_deps,
  gnu_symbol_visibility: 'hidden',
  pic: true,
  build_by_default: is_whole,
)
io_internal_dep = declare_dependency(
  link_with: io_internal_library,
  compile_args: format_args,
  dependencies: io_deps,
)

# HDF5 and matio are linked here and not into the library; formats/remote/remote.c says why.
decoder_program = []
if with_decoder
  decoder_program += executable(
    'fcovcp-decoder',
    files('decoder/main.c', 'decoder/watchdog.c') + decoder_sources,
    support_sources + status_source,
    c_args: private_args + format_args,
    include_directories: private_include,
    link_with: io_internal_library,
    dependencies: [decoder_deps, io_deps],
    install: true,
    install_dir: python.found() ? python_folder : get_option('libexecdir'),
  )
endif

exports = ['-Wl,--version-script=' + meson.current_source_dir() / 'fcovcp-io.map']
libfcovcp_io = build_target(
  'fcovcp-io',
  support_sources,
  c_args: private_args,
  include_directories: private_include,
  link_whole: io_internal_library,
  dependencies: [fcovcp_dep, io_deps],
  gnu_symbol_visibility: 'hidden',
  link_args: os_has_version_scripts ? exports : [],
  link_depends: ['fcovcp-io.map', decoder_program],
  install_rpath: io_rpath,
  kwargs: public_library,
)
fcovcp_io_dep = declare_dependency(link_with: libfcovcp_io, dependencies: fcovcp_dep)
meson.override_dependency('fcovcp-io', fcovcp_io_dep)
