/* What the writers of the export formats are given, and the writers. */
#pragma once

#include "formats/timing/export.h"

typedef struct {
    LcdTiming timing;      /* known to fit the format */
    gint64 asked_clock_hz; /* before it was rounded to the format's step */
    const LcdPanel *panel; /* may be NULL */
    const LcdLink *link;   /* NULL if there is no panel */
    LcdPanelHints hints;   /* the panel's, if there is one */
    char *title;           /* one line, safe inside any comment */
    GPtrArray *notes;      /* in English, for comments */
    GPtrArray *warnings;   /* the same in the user's language */
} LcdSheet;

/* Adds a note and its warning. Mark `format` with N_(). */
void lcd_sheet_note(LcdSheet *sheet, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Writes the title and the notes, so a writer adds its own notes first. */
void lcd_sheet_write_c_heading(const LcdSheet *sheet, GString *out);
void lcd_sheet_write_hash_heading(const LcdSheet *sheet, GString *out);

/* `text` in lower-case ASCII letters and digits, with `separator` for each run of anything else. */
char *lcd_sheet_slug(const char *text, char separator);
/* The vertical figures for a whole frame: those of an interlaced timing are per field. */
LcdTiming lcd_sheet_frame(const LcdSheet *sheet);

/* Each may add notes. */
void lcd_write_json(LcdSheet *sheet, GString *out);
void lcd_write_modeline(LcdSheet *sheet, GString *out);
void lcd_write_fbset(LcdSheet *sheet, GString *out);
void lcd_write_rpi(LcdSheet *sheet, GString *out);
void lcd_write_device_tree(LcdSheet *sheet, GString *out);
void lcd_write_drm(LcdSheet *sheet, GString *out);
void lcd_write_display_timing(LcdSheet *sheet, GString *out);
void lcd_write_edid(LcdSheet *sheet, GString *out);
void lcd_write_edid_hex(LcdSheet *sheet, GString *out);
