library_sources += files(
  'dependence.c',
  'estimate.c',
  'kernels.c',
  'lrcov.c',
  'residuals.c',
  'route.c',
  'shape.c',
  'square.c',
  'window.c',
  'window_rule.c',
)
