#include "io/source/devices.h"

static const fcp_device DEVICES[] = {
    {"OpenBCI", .banner = "*OpenBCI Raw*", .telltales = {"Sample_Index", "EXG_Channel_0"},
     .signals = "*exg*|*eeg*", .unlabelled_signals = 16, .trailing_columns = 3},
    {"BrainFlow with 4 channels", .bare_width = 15, .unlabelled_signals = 4},
    {"BrainFlow with 8 channels", .bare_width = 24, .unlabelled_signals = 8},
    {"BrainFlow with 16 channels", .bare_width = 32, .unlabelled_signals = 16},
    {"Emotiv", .banner = "*units:emotiv*|*headset type:*",
     .telltales = {"*counter", "*interpolated|*raw_cq|*rawcq|cq_*|gyrox"},
     .extras = "*cq|cq_*|eq_*|mot_*|pow_*|pm_*|mc_*|fe_*|*marker*|sync|fw*|*.fw*|"
               "*highbit*|*saturation*|*reserved*",
     .false_clocks = "*stamp_ms"},
    {"Mind Monitor",
     .telltales = {"raw_tp9|raw_af7|raw_af8|raw_tp10", "timestamp|time_stamp|delta_*|alpha_*"},
     .signals = "raw_*", .has_event_rows = 1},
    {"Muse Direct", .telltales = {"eeg_1", "blink|jaw_clench|alpha_absolute_1"}, .signals = "eeg_*",
     .has_sensor_rows = 1},
    {"Muse", .telltales = {"tp9", "right_aux"}, .extras = "right_aux"},
    {"BITalino", .banner = "*OpenSignals Text*", .extras = "nseq|i1|i2|i3|i4|o1|o2|di"},
    {"AcqKnowledge", .banner = "*sec/sample*", .lists_channels = 1, .counts_samples = 1},
    {"LabChart", .banner = "Interval=*|ChannelTitle=*",
     .settings = "*=", .labels_row = "ChannelTitle=", .units_row = "UnitName="},
};

enum {
    DEVICE_COUNT = sizeof DEVICES / sizeof *DEVICES
};
_Static_assert(DEVICE_COUNT <= 32, "the clues have a bit for each device");

/* The housekeeping of any device. ACC alone is the anterior cingulate cortex. */
static const char EXTRAS[] =
    "*battery*|*counter*|*interpolated*|*quality*|*validation*|rssi|time|*timestamp*|*time_stamp*|"
    "sampling_rate|*gyro*|*accel*|*magnetometer*|accx|accy|accz|acc_x|acc_y|acc_z|"
    "ax|ay|az|gx|gy|gz|magx|magy|magz|mag_x|mag_y|mag_z|cq_*|hsi_*|*impedance*|*packet*|*package*|"
    "*sequence*|seq|time_offset|sample_rate|srate|fs";

void fcp_device_see_line(fcp_device_clues *clues, fcp_span line) {
    line = fcp_span_strip(line, "\" ");
    for (size_t i = 0; i < DEVICE_COUNT; i++) {
        clues->known |= (uint32_t)fcp_span_matches(line, DEVICES[i].banner) << i;
    }
}

void fcp_device_see_label(fcp_device_clues *clues, fcp_span label) {
    for (size_t i = 0; i < DEVICE_COUNT; i++) {
        for (size_t j = 0; j < 2; j++) {
            clues->telltales[j] |= (uint32_t)fcp_span_matches(label, DEVICES[i].telltales[j]) << i;
        }
    }
    clues->known |= clues->telltales[0] & clues->telltales[1];
}

void fcp_device_see_bare_table(fcp_device_clues *clues, size_t width) {
    for (size_t i = 0; i < DEVICE_COUNT; i++) {
        clues->known |= (uint32_t)(DEVICES[i].bare_width == width) << i;
    }
}

const fcp_device *fcp_device_of(const fcp_device_clues *clues) {
    static const fcp_device UNKNOWN = {0};
    for (size_t i = 0; i < DEVICE_COUNT; i++) {
        if (clues->known >> i & 1U) {
            return &DEVICES[i];
        }
    }
    return &UNKNOWN;
}

int fcp_device_is_extra(const fcp_device *device, fcp_span label) {
    if (device->signals) {
        return label.length > 0 && !fcp_span_matches(label, device->signals);
    }
    return fcp_span_matches(label, device->extras) || fcp_span_matches(label, EXTRAS);
}

/* These words also occur in the names of signals, such as "chan label 0" or "Event-related Cz". */
#define WEAK_WORDS "event|events|label|labels|class|remark|remarks|comment|comments|note|notes"

int fcp_label_is_marker(fcp_span label) {
    if (fcp_span_has_word(label, "status|trigger|triggers|trig|dtrig|sti|marker|markers|annotation|"
                                 "annotations") ||
        fcp_span_is(label, "stim|stimulus|condition|epoch|trial|subject|stage|target")) {
        return 1;
    }
    return fcp_span_has_word(label, WEAK_WORDS) && !fcp_span_has_digit(label) &&
           fcp_span_has_only_words(label, WEAK_WORDS "|id|code|codes|type|value|name|number|no|"
                                                     "index|channel|date|duration|stage|sleep|"
                                                     "user|patient|button|digital|true|target");
}
