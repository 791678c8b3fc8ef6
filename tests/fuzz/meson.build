# The script `run` builds the fuzzers. This only tells clang-tidy how their sources compile.
static_library(
  'fuzz-targets',
  files(
    'drive.c',
    'fuzz_brainvision.c',
    'fuzz_edf.c',
    'fuzz_npy.c',
    'fuzz_number.c',
    'fuzz_open_ephys.c',
    'fuzz_raw.c',
    'fuzz_spikeglx.c',
    'fuzz_text.c',
    'fuzz_xdf.c',
  ),
  include_directories: private_include,
  build_by_default: false,
)
