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

#define NEEDS(option, package)                                                                     \
    .advice = "this build cannot read it; install " package " and build with -D" option "=enabled"
#ifdef FCP_HAVE_EXPAT
#define XDF_FORMAT (&fcp_xdf_format)
#else
#define XDF_FORMAT NEEDS("expat", "libexpat1-dev")
#endif
#ifdef FCP_HAVE_HDF5
#define NWB_FORMAT (&fcp_remote_nwb_format)
#else
#define NWB_FORMAT NEEDS("hdf5", "libhdf5-dev")
#endif
#ifdef FCP_HAVE_MATIO
#define MATLAB_FORMAT (&fcp_remote_matlab_format)
#else
#define MATLAB_FORMAT NEEDS("matio", "libmatio-dev")
#endif

#define WITH_MNE(function) "load it with mne.io." function ", and export it as EDF"
#define WITH_NEO(class) "load it with Neo's " class ", and save the samples with numpy.save"
#define NSX ".ns1|.ns2|.ns3|.ns4|.ns5|.ns6"
#define ZIP "PK\3\4"

const fcp_format_row FCP_RAW_ROW = {"raw binary", .format = &fcp_raw_format};
const fcp_format_row FCP_TEXT_ROW = {"delimited text", .format = &fcp_text_format};

const fcp_format_row FCP_FORMATS[] = {
    {"a NumPy array", &fcp_npy_format, .signatures = "\x93NUMPY"},
    {"an EDF or BDF recording", &fcp_edf_format, .signatures = "\377BIOSEMI",
     .header = ".edf|.bdf"},
    {"an NWB or other HDF5 file", NWB_FORMAT, .signatures = "\x89HDF", .header = ".nwb"},
    {"an EEGLAB or MATLAB file", MATLAB_FORMAT, .signatures = "MATLAB 5|MATLAB 7", .header = ".set",
     .data = ".fdt"},
    {"a MATLAB file", MATLAB_FORMAT, .header = ".mat", .is_last_in_folder = 1},
    {"a BrainVision recording", &fcp_brainvision_format,
     .signatures = "Brain Vi|BrainVis|\357\273\277Brain Vi|\357\273\277BrainVis",
     .endings = ".vhdr|.vmrk", .header = ".vhdr", .data = ".eeg|.dat|.seg|.avg"},
    {"an Open Ephys recording", &fcp_open_ephys_format, .endings = ".oebin",
     .header = "structure.oebin|continuous.dat"},
    {"a SpikeGLX recording", &fcp_spikeglx_format, .endings = ".meta", .header = ".meta",
     .data = ".bin"},
    {"an XDF recording", XDF_FORMAT, .signatures = "XDF:", .header = ".xdf"},

    /* Formats that are named, and not read. */
    {"a WFDB record", .endings = ".hea", .header = ".hea", .data = ".dat",
     .advice = "convert it to EDF with WFDB's mit2edf, or to text with rdsamp"},
    {"in the older format of Open Ephys", .signatures = "header.format = 'Open Ephys",
     .header = ".continuous", .advice = WITH_NEO("OpenEphysIO")},
    {"a Neuralynx file", .signatures = "######## Neuralynx", .endings = ".ncs|.nse|.ntt",
     .header = ".ncs", .advice = WITH_MNE("read_raw_neuralynx")},
    {"an Intan file", .signatures = "\x02\x27\x91\xC6|\xAC\x27\x91\xD6",
     .endings = ".rhd|.rhs|amplifier.dat", .header = ".rhd|.rhs", .advice = WITH_NEO("IntanIO")},
    {"a Blackrock file", .signatures = "NEURALCD|NEURALSG|NEURALEV|BRSMPGRP|BREVENTS",
     .endings = NSX, .header = NSX, .advice = WITH_NEO("BlackrockIO")},
    {"a Plexon file", .endings = ".plx|.pl2", .header = ".plx|.pl2",
     .advice = WITH_NEO("PlexonIO or Plexon2IO")},
    {"a TDT block", .endings = ".tev|.tsq|.sev", .header = ".tsq", .advice = WITH_NEO("TdtIO")},
    {"a FIF file", .endings = ".fif", .header = ".fif", .advice = WITH_MNE("read_raw_fif")},
    {"a Spike2 file", .endings = ".smr|.smrx", .advice = WITH_NEO("Spike2IO or CedIO")},
    {"an Axon file", .signatures = "ABF2", .endings = ".abf", .advice = WITH_NEO("AxonIO")},
    {"a Neuroscan or ANT file", .endings = ".cnt", .advice = WITH_MNE("read_raw")},
    {"a GDF file", .signatures = "GDF ", .advice = WITH_MNE("read_raw_gdf")},
    {"an AcqKnowledge or LabChart document", .endings = ".acq|.adicht",
     .advice = "have that program save it as text"},
    {"a WAV file", .signatures = "RIFF|RIFX|RF64", .endings = ".wav",
     .advice = "load it with scipy.io.wavfile.read, and save the samples with numpy.save"},
    {"a zip archive", .signatures = ZIP, .advice = "unpack it first, with unzip"},
    {"a zip archive of NumPy arrays", .signatures = ZIP, .endings = ".npz",
     .advice = "unpack it with unzip, and name one of its .npy files"},
    {"an Excel or other spreadsheet", .signatures = "\xD0\xCF\x11\xE0|" ZIP,
     .endings = ".xlsx|.xlsm|.xlsb|.xls|.ods", .advice = "save the sheet as CSV"},
    {"compressed with gzip", .signatures = "\x1F\x8B",
     .advice = "unpack it with gunzip, or pipe it in from zcat"},
    {"compressed with xz, Zstandard, bzip2 or 7-Zip",
     .signatures = "\3757zXZ|\x28\xB5\x2F\xFD|BZh91AY|7z\xBC\xAF", .advice = "unpack it first"},
    {"a Parquet table", .signatures = "PAR1\x15", .advice = "save it as CSV, with pandas"},
    {.name = NULL},
};
