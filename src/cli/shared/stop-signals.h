/* Keeps signals from ending the process while a panel may be on. */
#pragma once

#include <gio/gio.h>

/* From now until the process exits, SIGINT, SIGTERM, SIGHUP and SIGQUIT only cancel the result,
 * however often they come, and a closed pipe or the terminal's stop key does nothing. Call it
 * before opening a device. The result is never freed. */
GCancellable *lcd_stop_signals_catch(void);
