project(
  'libfcovcp',
  'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>=0.61',
  default_options: [
    'c_std=c11',
    'buildtype=release',
    'warning_level=3',
    'default_library=both',
    'libdir=lib',
  ],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  '-D_FILE_OFFSET_BITS=64',
  cc.get_supported_arguments(
    '-fno-math-errno',
    '-Wcast-qual',
    '-Wconversion',
    '-Wformat=2',
    '-Wmissing-prototypes',
    '-Wshadow',
    '-Wstrict-prototypes',
    '-Wundef',
    '-Wvla',
    '-Wwrite-strings',
  ),
  language: 'c',
)

public_include = include_directories('include')

# What is installed finds the libraries relative to itself, unless they are where the loader looks.
library_rpath = ''
command_rpath = ''
if get_option('prefix') != '/usr'
  library_rpath = '$ORIGIN'
  command_rpath = '$ORIGIN'
  foreach folder : get_option('bindir').split('/')
    command_rpath = command_rpath / '..'
  endforeach
  command_rpath = command_rpath / get_option('libdir')
endif

with_io = get_option('io').allowed()
tests_option = get_option('tests').disable_auto_if(meson.is_subproject())

subdir('lib')
subdir('pkgconfig')
subdir('examples')
if tests_option.allowed()
  subdir('tests')
endif

install_subdir(
  'include/fcovcp',
  install_dir: get_option('includedir'),
  exclude_directories: with_io ? [] : ['io', 'cpp/io'],
  exclude_files: ['cpp/.clang-format'] + (with_io ? [] : ['io.h', 'io.hpp']),
)

summary(
  {'FFTW (GPL)': fftw_dep.found(), 'libfcovcp-io and the command': with_io},
  bool_yn: true,
)
