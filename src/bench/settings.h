/* What a user may tune for a panel: the sequence's delays and the current limit. Both front ends
 * remember them in one file. */
#pragma once

#include "core/panel/panel.h"

/* Copy it freely. */
typedef struct {
    /* For the intervals that lcd_power_delay_window() allows; the others are NAN. */
    double delays_ms[LCD_INTERVAL_COUNT];
    double current_limit_amps; /* NAN where the datasheet has no current: the board's own limit */
} LcdPowerSettings;

/* The delays that may be set, as min and max, and the default, as typ. The window lies inside the
 * datasheet's by what the board needs to be sure of it. All NAN for an interval that is a ramp, or
 * that concerns a converter which the panel lacks. `vcc-to-video` counts from the switch, and so
 * includes the rise. */
LcdRange lcd_power_delay_window(const LcdPanel *panel, LcdIntervalId id);
/* The same for the current limit. The board's own limit applies too. */
LcdRange lcd_power_current_window(const LcdPanel *panel);

LcdPowerSettings lcd_power_settings_default(const LcdPanel *panel);
/* Refuses a figure outside its window. */
gboolean lcd_power_settings_check(const LcdPowerSettings *settings, const LcdPanel *panel,
                                  GError **error);

/* The remembered settings, held to their windows, or the defaults. On failure `settings` holds the
 * defaults. */
gboolean lcd_power_settings_load(const LcdPanel *panel, LcdPowerSettings *settings, GError **error);
/* A file that cannot be read is left as it is. */
gboolean lcd_power_settings_save(const LcdPanel *panel, const LcdPowerSettings *settings,
                                 GError **error);
