/* Ends the decoder if a damaged file makes a library loop, or take memory without bound. */
#ifndef FCP_IO_DECODER_WATCHDOG_H
#define FCP_IO_DECODER_WATCHDOG_H

/* The limits grow with the bytes of the file. Returns 0 or an errno code. */
int fcp_watchdog_start(double file_bytes);

/* Grants the time for one more request. */
void fcp_watchdog_renew(void);

#endif
