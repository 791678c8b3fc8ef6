# How pkg-config and CMake find the installed libraries.

# A static libgfortran needs libquadmath, which OpenBLAS's .pc files leave out. Ours come first on
# the link line, so the symbol is asked for ahead of its use.
quadmath = cc.find_library('quadmath', required: false)

way_up = '.'
foreach folder : get_option('libdir').split('/')
  way_up = way_up / '..'
endforeach

# Those that libfcovcp-io needs and that have no .pc file.
io_libraries = ['-lcsv', '-lm']
if with_io and lsl_library.found()
  io_libraries += (lsl_prefix == '' ? [] : ['-L' + lsl_prefix / 'lib']) + ['-llsl']
endif

values = {
  'prefix': get_option('prefix').replace(' ', '\\ '),
  'libdir': '${prefix}' / get_option('libdir'),
  'includedir': '${prefix}' / get_option('includedir'),
  'version': meson.project_version(),
  'major': meson.project_version().split('.')[0],
  'pointer_size': cc.sizeof('void *'),
  'libs_io': ' '.join(io_libraries),
  'io_libraries': ';'.join(io_libraries),
  'libs_fortran': quadmath.found() ? '-Wl,-u,quadmath_snprintf -lquadmath ' : '',
  'includedir_from_libdir': way_up / get_option('includedir'),
  'bindir_from_libdir': way_up / get_option('bindir'),
}
# Windows has no usual prefix: the files are unpacked anywhere.
if host_machine.system() == 'windows'
  values += {'prefix': '${pcfiledir}/..' / way_up}
endif

# What a static link needs besides.
foreach name, needed : {'fcovcp': library_deps, 'io': with_io ? io_deps : []}
  modules = []
  foreach dep : needed
    modules += dep.type_name() == 'pkgconfig' ? [dep.name()] : []
  endforeach
  values += {name + '_modules': ' '.join(modules)}
endforeach

foreach name : with_io ? ['fcovcp', 'fcovcp-io'] : ['fcovcp']
  configure_file(
    input: name + '.pc.in',
    output: name + '.pc',
    configuration: values,
    install_dir: get_option('libdir') / 'pkgconfig',
  )
endforeach

foreach name : ['fcovcp-config', 'fcovcp-config-version']
  configure_file(
    input: name + '.cmake.in',
    output: name + '.cmake',
    format: 'cmake@',
    configuration: values,
    install_dir: get_option('libdir') / 'cmake/fcovcp',
  )
endforeach
