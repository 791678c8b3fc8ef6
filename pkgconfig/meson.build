pkgconfig_values = {
  'prefix': get_option('prefix').replace(' ', '\\ '),
  'libdir': '${prefix}' / get_option('libdir'),
  'includedir': '${prefix}' / get_option('includedir'),
  'version': meson.project_version(),
  'requires_fftw': fftw_dep.found() ? 'fftw3 ' : '',
  'libs_fftw': fftw_dep.found() ? '-lfftw3_threads ' : '',
}

foreach name : with_io ? ['fcovcp', 'fcovcp-io'] : ['fcovcp']
  configure_file(
    input: name + '.pc.in',
    output: name + '.pc',
    configuration: pkgconfig_values,
    install_dir: get_option('libdir') / 'pkgconfig',
  )
endforeach
