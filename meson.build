project(
  'libfcovcp',
  'c',
  version: '1.1.0',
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
  '-D_DARWIN_C_SOURCE',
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

# The isfinite() of mingw-w64 is a macro that sets this warning off.
if host_machine.system() == 'windows'
  add_project_arguments('-Wno-float-conversion', language: ['c', 'cpp'])
endif

public_include = include_directories('include')

with_io = get_option('io').allowed()
tests_option = get_option('tests').disable_auto_if(meson.is_subproject())

# A subproject builds only what its parent links, and links it statically unless there is no static
# library. It installs no more than the parent needs to run.
is_whole = get_option('whole').disable_auto_if(meson.is_subproject()).allowed()
links_statically = not is_whole and get_option('default_library') != 'shared'
installs_libraries = not links_statically

subdir('lib')
if is_whole or tests_option.allowed()
  subdir('examples')
endif
if tests_option.allowed()
  subdir('tests')
endif

if is_whole
  subdir('pkgconfig')
  install_subdir(
    'include/fcovcp',
    install_dir: get_option('includedir'),
    exclude_directories: with_io ? [] : ['io', 'cpp/io'],
    exclude_files: ['cpp/.clang-format'] + (with_io ? [] : ['io.h', 'io.hpp']),
  )
endif

summary(
  {'FFTW (GPL)': fftw_dep.found(), 'libfcovcp-io and the command': with_io},
  bool_yn: true,
)
if with_io
  summary(
    {
      'NWB (HDF5)': hdf5_dep.found(),
      'EEGLAB and MATLAB (matio)': matio_dep.found(),
      'XDF (expat)': expat_dep.found(),
    },
    bool_yn: true,
  )
endif
