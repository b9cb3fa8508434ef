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
#include "core/sequence/result.h"
#include "hw/board.h"

#include <gio/gio.h>

#define LCD_TYPE_SESSION (lcd_session_get_type())
G_DECLARE_FINAL_TYPE(LcdSession, lcd_session, LCD, SESSION, GObject)

typedef struct _LcdRig LcdRig;
typedef struct _LcdJobKeeper LcdJobKeeper;

LcdSession *lcd_session_new(GSettings *settings);
GSettings *lcd_session_get_settings(LcdSession *self);
/* The board and its worker thread: see rig.h. */
LcdRig *lcd_session_get_rig(LcdSession *self);

/* The job in hand: see job-keeper.h. A session starts with the last run's. */
LcdJobKeeper *lcd_session_get_job_keeper(LcdSession *self);
/* Both save the job in hand, and then change the panel, if only to another instance of the same
 * model: a task that compares its panel with the session's thus never reports into the next job.
 * A new job keeps the timing. */
void lcd_session_new_job(LcdSession *self);
gboolean lcd_session_open_job(LcdSession *self, const char *path, GError **error);

/* Never NULL. Setting it powers the previous panel down in order; another model starts a job. */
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
 * "cycles", "optics", "defects". They belong to one unit, so they stay behind with their job.
 * NULL is no record. Setting takes `record`. */
JsonNode *lcd_session_get_record(LcdSession *self, const char *name);
void lcd_session_set_record(LcdSession *self, const char *name, JsonNode *record);
/* The "sequence" record, from a board that was watched or captured and not driven. */
void lcd_session_set_other_boards_sequence(LcdSession *self, const LcdSequenceResult *result);
