/* The flags of fcovcp detect. */
#include "detect.h"

static const cli_flag sample_flags[] = {
    {"span", "FROM:TO", "the seconds to use; either may be left out (all)"},
    {"grid", "FILE", "the uneven times of an epoch's points, and perhaps their weights"},
    {"missing", "RULE", "what a missing sample means: error, fit or drop (error)"},
    {"detrend", "WHAT", "take none, the offset or the linear trend out of each epoch (none)"},
    {"cube-root", NULL, "take the cube root of each sample less its channel's median"},
    {"outliers", "RULE", "keep, cap or drop outlying epochs (keep)"},
    {"remove-mean-change", NULL, "find changes in the mean curve and take them out"},
    {"components", "K", "keep this many principal components of each band (all)"},
    {"tolerance", "E", "keep the fewest functions whose mean squared error is below E (all)"},
    {"whiten", NULL, "keep loud components from drowning the rest"},
    {0},
};

static const cli_flag test_flags[] = {
    {"preset", "NAME", "paper or paper-application; other flags override it"},
    {"target", "NAME", "test the covariance, its trace or its eigenvalues (covariance)"},
    {"leading", "K", "the eigenvalues that --target eigenvalues tests (3)"},
    {"joint", NULL, "test all channels together, and so their coupling too"},
    {0},
};

static const cli_flag location_flags[] = {
    {"multiple", NULL, "look for any number of changes"},
    {"min-segment", "N", "the fewest epochs between two changes (20)"},
    {"refine", NULL, "move a single change to the best likelihood"},
    {"confidence", "P", "the level of the interval (0.95)"},
    {"no-interval", NULL, "skip the interval"},
    {0},
};

static const cli_flag law_flags[] = {
    {"alpha", "A", "the level of the test (0.05)"},
    {"adjust", "NAME", "holm, bh or none, across channels and bands (holm)"},
    {"kernel", "NAME",
     "auto, truncated, bartlett, parzen, tukey-hanning, flat-top or quadratic-spectral (auto)"},
    {"bandwidth", "L", "auto, a number or N^(1/K) (auto)"},
    {"route", "NAME", "auto, direct or gram; the results are the same (auto)"},
    {"eigenvalues", "D", "all, a count, N^X or a share such as 90% (all)"},
    {"no-correction", NULL, "take the estimated eigenvalues as they are"},
    {"null", "NAME", "simulation, bootstrap or permutation (simulation)"},
    {"law", "LAW", "continuous, points[:N] or grid[:N] (points, one for each epoch)"},
    {"block", "N", "epochs in a block of the bootstrap or permutation (automatic)"},
    {0},
};

static const cli_flag output_flags[] = {
    {"json", NULL, "print JSON in place of the table"},
    {"csv", NULL, "print CSV in place of the table"},
    {"report", "FILE.html", "write a page with an overview and plots"},
    {"error-law", "FILE.csv", "write the law of each change's error in location"},
    {"reach", "N", "the largest error in that law, in epochs (automatic)"},
    {"surfaces", "FILE.json", "write the covariance before and after, and the difference"},
    {"surface-points", "N", "give surfaces at N even times in the epoch (50)"},
    {"surface-times", "T1,T2", "give surfaces at these times, from 0 to 1"},
    {0},
};

static const cli_flag eigenfunction_flags[] = {
    {"eigenfunctions", "K", "add K eigenfunctions to the surfaces and the report (0)"},
    {0},
};

static const cli_group groups[] = {
    {"Input", CLI_OWN, cli_input_flags},
    {"Epochs and bands", CLI_OPTIONS, cli_band_flags},
    {"Preparing the data", CLI_OPTIONS, sample_flags},
    {"The test", CLI_OPTIONS, test_flags},
    {NULL, CLI_OPTIONS, cli_statistic_flags},
    {"Locating changes", CLI_OPTIONS, location_flags},
    {"P-values", CLI_OPTIONS, law_flags},
    {NULL, CLI_OPTIONS, cli_draw_flags},
    {"Output", CLI_OWN, output_flags},
    {NULL, CLI_OPTIONS, eigenfunction_flags},
    {0},
};

const cli_command cli_detect = {
    .name = "detect",
    .operands = "FILE...",
    .summary = "test a recording for a change, and say when it happened",
    .description = "Tests each channel and band for a change in covariance. A FILE is EDF, BDF, "
                   "delimited text, .npy or raw binary, and - is standard input. Several files are "
                   "joined in order.",
    .groups = groups,
    .run = cli_run_detect,
};
