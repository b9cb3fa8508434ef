/* The USB bridges that are plugged in. It claims none, and costs nothing while nothing happens.
 *
 * Signals:
 *   changed            they have been listed anew
 *   arrived (spec)     one was not there before; `spec` is what --device takes for it */
#pragma once

#include <glib-object.h>

#define LCD_TYPE_BRIDGE_LIST (lcd_bridge_list_get_type())
G_DECLARE_FINAL_TYPE(LcdBridgeList, lcd_bridge_list, LCD, BRIDGE_LIST, GObject)

/* It starts to look once the window has had time to appear. */
LcdBridgeList *lcd_bridge_list_new(void);
/* Looks now. */
void lcd_bridge_list_refresh(LcdBridgeList *self);
/* Of LcdUsbDevice; NULL until they have been listed. */
const GPtrArray *lcd_bridge_list_get(LcdBridgeList *self);
