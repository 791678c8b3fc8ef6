#include "io/formats/table.h"

extern const fcp_format fcp_brainvision_format;
extern const fcp_format fcp_edf_format;
extern const fcp_format fcp_npy_format;
extern const fcp_format fcp_open_ephys_format;
extern const fcp_format fcp_raw_format;
extern const fcp_format fcp_remote_matlab_format;
extern const fcp_format fcp_remote_nwb_format;
extern const fcp_format fcp_spikeglx_format;
extern const fcp_format fcp_text_format;
extern const fcp_format fcp_xdf_format;

#define NEEDS(library, package)                                                                    \
    .advice = "this build lacks " library "; install " package " and build libfcovcp-io again"
#ifdef FCP_HAVE_EXPAT
#define XDF_FORMAT .format = &fcp_xdf_format
#else
#define XDF_FORMAT NEEDS("expat", "libexpat1-dev")
#endif
#ifdef FCP_HAVE_HDF5
#define NWB_FORMAT .format = &fcp_remote_nwb_format
#else
#define NWB_FORMAT NEEDS("HDF5", "libhdf5-dev")
#endif
#ifdef FCP_HAVE_MATIO
#define MATLAB_FORMAT .format = &fcp_remote_matlab_format
#else
#define MATLAB_FORMAT NEEDS("matio", "libmatio-dev")
#endif

const fcp_format_row FCP_RAW_ROW = {"raw binary", .format = &fcp_raw_format};
const fcp_format_row FCP_TEXT_ROW = {"delimited text", .format = &fcp_text_format};

const fcp_format_row FCP_FORMATS[] = {
    {"a NumPy array", &fcp_npy_format, .signatures = "\x93NUMPY"},
    {"an EDF or BDF recording", &fcp_edf_format, .signatures = "\377BIOSEMI"},
    {"an NWB or other HDF5 file", NWB_FORMAT, .signatures = "\x89HDF", .header = ".nwb"},
    {"an EEGLAB or MATLAB file", MATLAB_FORMAT, .signatures = "MATLAB 5|MATLAB 7", .header = ".set",
     .data = ".fdt"},
    {"a BrainVision recording", &fcp_brainvision_format,
     .signatures = "Brain Vi|BrainVis|\357\273\277Brain Vi|\357\273\277BrainVis",
     .endings = ".vhdr|.vmrk", .header = ".vhdr", .data = ".eeg|.dat|.seg|.avg"},
    {"an Open Ephys recording", &fcp_open_ephys_format, .endings = ".oebin",
     .header = "structure.oebin|continuous.dat"},
    {"a SpikeGLX recording", &fcp_spikeglx_format, .endings = ".meta", .header = ".meta",
     .data = ".bin"},
    {"an XDF recording", XDF_FORMAT, .signatures = "XDF:", .header = ".xdf"},

    /* Formats that are named, and not read. */
    {"a zip archive, such as .npz or .xlsx", .signatures = "PK\3\4",
     .advice = "save it as .npy or CSV"},
    {"an Office document", .signatures = "\xD0\xCF\x11\xE0", .advice = "save it as CSV"},
    {"compressed with gzip", .signatures = "\x1F\x8B", .advice = "unpack it first"},
    {"a GDF file", .signatures = "GDF ", .advice = "export it as EDF or BDF"},
    {.name = NULL},
};
