library_sources += files(
  'band.c',
  'basis.c',
  'bspline.c',
  'evaluate.c',
  'fit.c',
  'fourier.c',
  'grid.c',
  'model.c',
  'principal.c',
  'project.c',
  'samples.c',
  'slice.c',
  'spectral.c',
  'table.c',
  'uneven.c',
)

isa_sources += files('kernels.c', 'panels.c')
