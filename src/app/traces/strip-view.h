/* The live chart of volts and amps, with its own tool bar: rail, pause, zoom, export and log.
 * While the chart has the focus, Space pauses, + and - zoom, the arrow keys move the cursor and
 * Escape hides it. It has no timer: it redraws when samples come. At least 420x200 px. */
#pragma once

#include "core/panel/panel.h"
#include "core/sequence/rail-sample.h"

#include <adwaita.h>

#define LCD_TYPE_STRIP_VIEW (lcd_strip_view_get_type())
G_DECLARE_FINAL_TYPE(LcdStripView, lcd_strip_view, LCD, STRIP_VIEW, GtkBox)

/* The panel gives the limit bands. `trip_amps` is the panel rail's current limit, or NAN. */
void lcd_strip_view_set_limits(LcdStripView *self, const LcdPanel *panel, double trip_amps);
/* A change empties the chart and ends the log. */
void lcd_strip_view_set_simulated(LcdStripView *self, gboolean simulated);
/* Times are on any one clock. If it jumps back, as after a new connection, the chart carries on. */
void lcd_strip_view_append(LcdStripView *self, const LcdRailSample *samples, gsize count);
/* Streams all further samples to `path`, as its Log button does; NULL stops. It shows its errors.
 */
void lcd_strip_view_log_to(LcdStripView *self, const char *path);
