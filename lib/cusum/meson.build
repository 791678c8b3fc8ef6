library_sources += files('cusum.c', 'features.c', 'gram.c', 'path.c')
isa_sources += files('products.c')
