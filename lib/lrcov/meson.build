library_sources += files(
  'dependence.c',
  'eigenvalues.c',
  'estimate.c',
  'kernels.c',
  'lrcov.c',
  'operator.c',
  'pairs.c',
  'residuals.c',
  'route.c',
  'shape.c',
  'square.c',
  'window.c',
  'window_rule.c',
)
isa_sources += files('form_kernels.c', 'pair_kernels.c')
