/* One control of a monitor. A change is sent at once, and the row then shows what was read back. */
#pragma once

#include "app/ddc/ddc-shared.h"

#define LCD_TYPE_CONTROL_ROW (lcd_control_row_get_type())
G_DECLARE_FINAL_TYPE(LcdControlRow, lcd_control_row, LCD, CONTROL_ROW, GtkListBoxRow)

/* `value` is of a control that lcd_vcp_find() knows. `listed` are the choices that the monitor
 * names, or NULL. Failures go to `notice`, which must outlive the row. */
GtkWidget *lcd_control_row_new(LcdRig *rig, LcdNotice *notice, const LcdVcpValue *value,
                               const GByteArray *listed);
