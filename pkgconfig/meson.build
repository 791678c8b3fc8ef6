# A static libgfortran needs libquadmath, which OpenBLAS's .pc files leave out. Ours come first on
# the link line, so the symbol is asked for ahead of its use.
quadmath = cc.find_library('quadmath', required: false)

pkgconfig_values = {
  'prefix': get_option('prefix').replace(' ', '\\ '),
  'libdir': '${prefix}' / get_option('libdir'),
  'includedir': '${prefix}' / get_option('includedir'),
  'version': meson.project_version(),
  'requires_expat': with_io and expat_dep.found() ? 'expat ' : '',
  'requires_fftw': fftw_dep.found() ? 'fftw3 ' : '',
  'libs_fortran': quadmath.found() ? '-Wl,-u,quadmath_snprintf -lquadmath ' : '',
}

foreach name : with_io ? ['fcovcp', 'fcovcp-io'] : ['fcovcp']
  configure_file(
    input: name + '.pc.in',
    output: name + '.pc',
    configuration: pkgconfig_values,
    install_dir: get_option('libdir') / 'pkgconfig',
  )
endforeach
