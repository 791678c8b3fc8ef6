private_include = [public_include, include_directories('.')]
private_args = ['-DFCP_VERSION="@0@"'.format(meson.project_version())]

math_dep = cc.find_library('m', required: false)
threads_dep = dependency('threads')

# Where LAPACKE has no package of its own, as on conda-forge, it is a part of OpenBLAS.
lapacke_dep = dependency('lapacke', method: 'pkg-config', required: false)
if lapacke_dep.found()
  library_deps = [lapacke_dep, dependency('lapack'), dependency('blas')]
else
  library_deps = [dependency('openblas', not_found_message: 'Install OpenBLAS and LAPACKE.')]
  cc.has_header('lapacke.h', dependencies: library_deps, required: true)
endif
library_deps += [math_dep, threads_dep]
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
  'watcher',
]
foreach part : parts
  subdir(part)
endforeach

isa_libraries = []
foreach isa, flags : isa_flags
  isa_libraries += static_library(
    'kernels-' + isa,
    isa_sources,
    c_args: private_args + flags + os_vector_args + ['-DFCP_ISA_SUFFIX=' + isa],
    include_directories: private_include,
    gnu_symbol_visibility: 'hidden',
    pic: true,
    build_by_default: is_whole,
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
  build_by_default: is_whole,
)
internal_dep = declare_dependency(
  link_with: internal_library,
  compile_args: private_args,
  include_directories: private_include,
  dependencies: library_deps,
)

# What is installed finds the libraries relative to itself, unless they are where the loader looks.
library_rpath = ''
command_rpath = ''
if get_option('prefix') != '/usr'
  library_rpath = os_origin
  command_rpath = os_origin
  foreach folder : get_option('bindir').split('/')
    command_rpath = command_rpath / '..'
  endforeach
  command_rpath = command_rpath / get_option('libdir')
endif

public_library = {
  'target_type': links_statically ? 'static_library' : 'library',
  'build_by_default': is_whole,
  'install': installs_libraries,
}
if not links_statically
  public_library += {'version': meson.project_version()}
endif

# The library is never unloaded: FFTW keeps pointers to its lock, and a host that planned after
# dlclose() would jump through them.
exports = ['-Wl,--version-script=' + meson.current_source_dir() / 'fcovcp.map']
libfcovcp = build_target(
  'fcovcp',
  link_whole: internal_library,
  dependencies: library_deps,
  link_args: os_stay_loaded + (os_has_version_scripts ? exports : []),
  link_depends: 'fcovcp.map',
  kwargs: public_library,
)
fcovcp_dep = declare_dependency(link_with: libfcovcp, include_directories: public_include)
meson.override_dependency('fcovcp', fcovcp_dep)

if with_io
  python = import('python').find_installation(required: get_option('python'))
  python_folder = python.found() ? python.get_install_dir(pure: false, subdir: 'fcovcp') : ''
  subdir('io')
  if python.found()
    subdir('python')
  endif
  if is_whole or tests_option.allowed()
    subdir('cli')
  endif
endif
