/* A monitor's DDC pins: its EDID, and DDC/CI. These wait on the host between round trips, for up to
 * some seconds, and they switch no rail and halt no scaler. */
#pragma once

#include "hw/bridge.h"

/* Every block, with its checksum verified. The EEPROM is never written. */
GBytes *lcd_ddc_read_edid(LcdBridge *bridge, GError **error);

typedef struct {
    guint8 code;
    guint16 value, max;
} LcdVcpValue;

/* A control that the monitor does not have is LCD_ERROR_REFUSED. */
gboolean lcd_ddc_get(LcdBridge *bridge, guint8 code, LcdVcpValue *value, GError **error);
/* Reads the control first and refuses a value beyond its range; reads it back into `result`, and
 * fails if the monitor did not take it. `verified` is FALSE where no read-back is possible. */
gboolean lcd_ddc_set(LcdBridge *bridge, guint8 code, guint16 value, LcdVcpValue *result,
                     gboolean *verified, GError **error);
/* The capabilities text, as printable ASCII. */
char *lcd_ddc_read_capabilities(LcdBridge *bridge, GError **error);
