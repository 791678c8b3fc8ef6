private_include = [public_include, include_directories('.')]
private_args = ['-DFCP_VERSION="@0@"'.format(meson.project_version())]

math_dep = cc.find_library('m', required: false)
threads_dep = dependency('threads')
library_deps = [dependency('lapacke'), dependency('lapack'), dependency('blas'), math_dep, threads_dep]
cc.has_header('Random123/philox.h', required: true)

fftw_dep = dependency('fftw3', required: get_option('fftw'))
if fftw_dep.found()
  library_deps += fftw_dep
  private_args += '-DFCP_HAVE_FFTW'
endif

isa_flags = {'portable': []}
if host_machine.cpu_family() == 'x86_64'
  avx2_flags = ['-mavx2', '-mfma']
  isa_flags += {
    'avx2': avx2_flags,
    'avx512': avx2_flags + ['-mavx512f', '-mavx512dq', '-mavx512bw', '-mavx512vl'],
  }
  private_args += '-DFCP_HAVE_X86_KERNELS'
endif

library_sources = []
# Compiled once for each instruction set; see core/isa.h.
isa_sources = []
parts = [
  'os',
  'core',
  'basis',
  'cusum',
  'lrcov',
  'eigen',
  'null',
  'sim',
  'options',
  'dataset',
  'prepare',
  'inference',
  'locate',
  'results',
  'detect',
  'scan',
  'stream',
  'monitor',
]
foreach part : parts
  subdir(part)
endforeach

isa_libraries = []
foreach isa, flags : isa_flags
  isa_libraries += static_library(
    'kernels-' + isa,
    isa_sources,
    c_args: private_args + flags + ['-DFCP_ISA_SUFFIX=' + isa],
    include_directories: private_include,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach

# The tests link this, to reach what the shared library hides.
internal_library = static_library(
  'fcovcp-internal',
  library_sources,
  c_args: private_args,
  include_directories: private_include,
  dependencies: library_deps,
  link_whole: isa_libraries,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
internal_dep = declare_dependency(
  link_with: internal_library,
  compile_args: private_args,
  include_directories: private_include,
  dependencies: library_deps,
)

# The library is never unloaded: FFTW keeps pointers to its lock, and a host that planned after
# dlclose() would jump through them.
libfcovcp = library(
  'fcovcp',
  link_whole: internal_library,
  dependencies: library_deps,
  link_args: ['-Wl,-z,nodelete', '-Wl,--version-script=' + meson.current_source_dir() / 'fcovcp.map'],
  link_depends: 'fcovcp.map',
  version: meson.project_version(),
  install: true,
)
fcovcp_dep = declare_dependency(link_with: libfcovcp, include_directories: public_include)
meson.override_dependency('fcovcp', fcovcp_dep)

if with_io
  subdir('io')
  subdir('cli')
endif
