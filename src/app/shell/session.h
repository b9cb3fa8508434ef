/* What the user has chosen, shared by all pages. Pages are built when first shown, so whatever must
 * outlive or precede a page lives here. Connect with g_signal_connect_object().
 *
 * Signals, none with arguments:
 *   panel-changed         followed by the next three, since the panel sets their defaults
 *   timing-changed        the timing or the link settings
 *   pattern-changed
 *   dimming-changed
 *   board-changed         the profile or the device
 *   record-changed::NAME */
#pragma once

#include "core/backlight/backlight.h"
#include "core/pattern/pattern.h"
#include "hw/board.h"

#include <gio/gio.h>

#define LCD_TYPE_SESSION (lcd_session_get_type())
G_DECLARE_FINAL_TYPE(LcdSession, lcd_session, LCD, SESSION, GObject)

typedef struct _LcdRig LcdRig;

LcdSession *lcd_session_new(GSettings *settings);
GSettings *lcd_session_get_settings(LcdSession *self);
/* The board and its worker thread: see rig.h. */
LcdRig *lcd_session_get_rig(LcdSession *self);

/* Never NULL. Setting it powers the previous panel down in order. */
const LcdPanel *lcd_session_get_panel(LcdSession *self);
void lcd_session_set_panel(LcdSession *self, const LcdPanel *panel);

/* Used at the next power-up. A lit panel keeps its own until lcd_request_retiming(). */
const LcdTiming *lcd_session_get_timing(LcdSession *self);
const LcdLink *lcd_session_get_link(LcdSession *self);
void lcd_session_set_timing(LcdSession *self, const LcdTiming *timing, const LcdLink *link);

/* These two reach a lit panel at once, if the board can draw it and the panel allows it. */
const LcdPattern *lcd_session_get_pattern(LcdSession *self);
void lcd_session_set_pattern(LcdSession *self, const LcdPattern *pattern);
LcdDimming lcd_session_get_dimming(LcdSession *self);
void lcd_session_set_dimming(LcdSession *self, LcdDimming dimming);

/* Never NULL, connected or not. `device` is "sim" or "usb:SERIAL". Setting them disconnects. */
const LcdBoard *lcd_session_get_board(LcdSession *self);
const char *lcd_session_get_device(LcdSession *self);
void lcd_session_set_board(LcdSession *self, const LcdBoard *board, const char *device);

/* The results that make up the job in hand, each in its own JSON form: "sequence", "diagnosis",
 * "cycles", "optics", "defects". They belong to one unit, so choosing another panel clears them.
 * NULL is no record. Setting takes `record`. */
JsonNode *lcd_session_get_record(LcdSession *self, const char *name);
void lcd_session_set_record(LcdSession *self, const char *name, JsonNode *record);
