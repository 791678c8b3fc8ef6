/* A guard for the programs that use liblsl, should one be started by hand. */
#ifndef TESTS_LSL_CONFINED_H
#define TESTS_LSL_CONFINED_H

#include <ifaddrs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

/* Ends the process unless it has the tests' settings, and no address but the loopback device's. */
static inline void require_confinement(void) {
    struct ifaddrs *devices = NULL;
    int confined = getenv("LSLAPICFG") && getifaddrs(&devices) == 0;
    for (const struct ifaddrs *device = devices; device; device = device->ifa_next) {
        const int family = device->ifa_addr ? device->ifa_addr->sa_family : AF_UNSPEC;
        confined &=
            strcmp(device->ifa_name, "lo") == 0 || (family != AF_INET && family != AF_INET6);
    }
    freeifaddrs(devices);
    if (!confined) {
        (void)fputs("run this through tests/lsl/confine\n", stderr);
        exit(EXIT_FAILURE);
    }
}

#endif
