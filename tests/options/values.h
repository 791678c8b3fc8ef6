/* Random values for the options of the table, so that a new row is tested without a word here. */
#ifndef TESTS_OPTIONS_VALUES_H
#define TESTS_OPTIONS_VALUES_H

#include "support/support.h"

#include <fcovcp/option_list.h>

/* Whether the option has one number that can be set and read back. */
int holds_number(const fcovcp_option *option);

double number_of(const fcovcp_options *options, const fcovcp_option *option);

/* Options in which about half of the values are not the default. They have no bands. */
fcovcp_options *random_options(uint64_t seed);

/* Fails unless the two agree on the rules that are more than one number. */
void check_same_rules(const fcovcp_options *options, const fcovcp_options *other);

#endif
