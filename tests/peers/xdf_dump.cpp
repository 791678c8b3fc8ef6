// Prints what libxdf reads: a line "stream stamp value..." for each sample of numbers, and a line
// "marker stamp text" for each string. Usage: xdf_dump FILE OUTPUT
#include <cstdint>
#include <fstream>
#include <xdf.h>

int main(int argc, char **argv) {
    Xdf file;
    if (argc != 3 || file.load_xdf(argv[1]) != 0) {
        return 1;
    }
    std::ofstream out(argv[2]);
    out.precision(15);
    for (const auto &stream : file.streams) {
        for (size_t i = 0; !stream.time_series.empty() && i < stream.time_stamps.size(); i++) {
            out << stream.info.name << '\t' << stream.time_stamps[i];
            for (const auto &channel : stream.time_series) {
                out << '\t' << channel[i];
            }
            out << '\n';
        }
    }
    for (const auto &event : file.eventMap) {
        out << "marker\t" << event.first.second << '\t' << event.first.first << '\n';
    }
    return out.good() ? 0 : 1;
}
