/* The subcommands. meson.build defines CLI_COMMANDS from its list. */
#include "flags.h"

#define COMMAND(name) extern const cli_command cli_##name;
CLI_COMMANDS
#undef COMMAND

#define COMMAND(name) &cli_##name,
const cli_command *const cli_commands[] = {CLI_COMMANDS NULL};
