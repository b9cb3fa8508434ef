/* One pass over a capture: what its readers and their users share. */
#pragma once

#include "formats/capture/capture.h"
#include "formats/capture/line-reader.h"

#define LCD_MAX_CHANNELS 1024

typedef struct LcdCaptureScan LcdCaptureScan;
struct LcdCaptureScan {
    /* Called in time order. NAN is a logic signal that is not driven. */
    void (*take)(LcdCaptureScan *scan, guint channel, double time_s, double value);
    /* The reader fills in the rest. */
    GArray *channels;      /* of LcdCaptureChannel; the caller frees it */
    gboolean only_changes; /* the format stores a value only when it changes */
    double resolution_s;   /* of the time axis; 0 if the file does not say */
    double end_s, longest_row_step_s;
};

/* Adds a channel that has only a name. */
LcdCaptureChannel *lcd_scan_add_channel(LcdCaptureScan *scan, const char *name);

gboolean lcd_scan_csv(LcdCaptureScan *scan, LcdLineReader *lines, GError **error);
gboolean lcd_scan_vcd(LcdCaptureScan *scan, LcdLineReader *lines, GError **error);

/* Reads the file again from its start. */
gboolean lcd_capture_scan(LcdCapture *capture, LcdCaptureScan *scan, GCancellable *cancellable,
                          GError **error);
/* What time stamps with too few digits leave open, or 0. */
double lcd_capture_stamp_uncertainty_s(const LcdCapture *capture);
/* Puts the file's name before the message. */
void lcd_capture_prefix_error(const LcdCapture *capture, GError **error);
