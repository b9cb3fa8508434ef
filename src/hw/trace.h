/* Records a transport's traffic as text, for a bug report. */
#pragma once

#include "hw/transport.h"

/* Takes `inner`, also on failure, which means that `path` cannot be written. A write that fails
 * later ends the recording and never the traffic: a power-down must still go out. */
LcdTransport *lcd_trace_new(LcdTransport *inner, const char *path, GError **error);
