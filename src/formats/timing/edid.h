/* Decodes an EDID. One that breaks the standard is still decoded, and its faults are listed. */
#pragma once

#include "core/panel/panel.h"

/* Thirteen printable ASCII characters and a NUL. */
#define LCD_EDID_TEXT_SIZE 14

typedef struct {
    LcdTiming timing;        /* the back porches exclude borders, and may be negative */
    int block;               /* 0 is the base block */
    int width_mm, height_mm; /* 0 if not given */
    GPtrArray *oddities;     /* sentences about this timing */
} LcdEdidTiming;

typedef struct {
    int version, revision;
    char vendor[4];
    guint product, serial;
    int year;
    int week; /* 0 if not given */
    /* Each may be empty. A laptop panel has its part number in `text`. */
    char name[LCD_EDID_TEXT_SIZE], serial_text[LCD_EDID_TEXT_SIZE], text[LCD_EDID_TEXT_SIZE];
    gboolean digital;
    int bits;                /* per colour; 0 if not given */
    int width_mm, height_mm; /* 0 if not given */
    struct {
        double x, y;
    } chromaticity[LCD_PRIMARY_COUNT];
    /* Range limits, LCD_ABSENT if not given. The clock has only a maximum. */
    LcdIntRange refresh_hz, line_rate_hz, clock_hz;
    GArray *timings;     /* of LcdEdidTiming, the preferred one first; may be empty */
    GPtrArray *oddities; /* sentences about the EDID as a whole */
} LcdEdid;

/* Whether `bytes` start with the header of an EDID, or with a slightly damaged one. */
gboolean lcd_edid_has_header(GBytes *bytes);
/* `bytes` are the EDID itself, as read from the bus. */
LcdEdid *lcd_edid_decode(GBytes *bytes, GError **error);
/* `bytes` are a user's file: binary, or text with a hex dump of one EDID. */
LcdEdid *lcd_edid_import(GBytes *bytes, GError **error);
void lcd_edid_free(LcdEdid *edid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdEdid, lcd_edid_free)
