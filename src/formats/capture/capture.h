/* An oscilloscope's or logic analyser's export, as CSV or VCD. It is never held in memory: opening
 * reads it once to learn its channels, and judging reads it again. One thread at a time may use it,
 * though any may read its channels. */
#pragma once

#include "core/sequence/result.h"

#include <gio/gio.h>

#define LCD_CAPTURE_LIMIT_BYTES ((guint64)4 << 30)

typedef struct {
    char *name;  /* as the file has it, without its unit */
    char *label; /* a second name that the file gives it, or NULL */
    gboolean is_current;
    guint64 samples;
    double min, max;
    gboolean is_digital;          /* it holds only 0 and 1 */
    double low_level, high_level; /* its two levels as a logic signal */
    double hold_s; /* where only changes are stored: how long before each the old value held */
    double hole_s; /* the longest stretch in which the rows go on without it, or 0 */
    GError *fault; /* its first cell that is no number; that matters only if it is used */
} LcdCaptureChannel;

typedef struct LcdCapture LcdCapture;

/* `path` may be "-". Errors name the file and the line. */
LcdCapture *lcd_capture_open(const char *path, GCancellable *cancellable, GError **error);
LcdCapture *lcd_capture_ref(LcdCapture *capture);
void lcd_capture_unref(LcdCapture *capture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdCapture, lcd_capture_unref)

/* At least 1. */
int lcd_capture_count_channels(const LcdCapture *capture);
const LcdCaptureChannel *lcd_capture_channel(const LcdCapture *capture, int index);
/* For people: the file's name, its samples and its length, which shows a misread time unit. */
char *lcd_capture_describe(const LcdCapture *capture);

#define LCD_NO_CHANNEL (-1)

/* Which channel is what. */
typedef struct {
    int channel[LCD_PROBE_COUNT];
    gboolean active_low[LCD_PROBE_COUNT];
} LcdChannelMap;

/* From the channels' names. A file's only channel is taken for the supply. */
LcdChannelMap lcd_channel_map_guess(const LcdCapture *capture);
/* Takes the channel from any other probe, and sets the polarity by its name (LOCKN is active low).
 */
void lcd_channel_map_set(LcdChannelMap *map, const LcdCapture *capture, LcdProbe probe,
                         int channel);
/* "CH3, CH4", or NULL if every channel is in use. */
char *lcd_channel_map_list_unused(const LcdChannelMap *map, const LcdCapture *capture);
/* The channel that a user means: a name in any letter case, or the number in one ("2" for CH2), or
 * a place counted from 1 where names have no numbers. Otherwise LCD_NO_CHANNEL, and an error. */
int lcd_capture_find_channel(const LcdCapture *capture, const char *text, GError **error);
/* "CH1, CH2, CH3" */
char *lcd_capture_list_channels(const LcdCapture *capture);

/* `map` must have a supply. */
LcdSequenceResult *lcd_capture_judge(LcdCapture *capture, const LcdPanel *panel,
                                     const LcdChannelMap *map, GCancellable *cancellable,
                                     GError **error);
