library_sources += files('cusum.c', 'features.c', 'path.c')
isa_sources += files('products.c')
