/* Writes a timing for other systems. The output is the same in every locale. */
#pragma once

#include "core/panel/panel.h"
#include "formats/timing/import.h"

typedef enum {
    LCD_EXPORT_JSON,
    LCD_EXPORT_MODELINE,
    LCD_EXPORT_DEVICETREE,
    LCD_EXPORT_DRM,
    LCD_EXPORT_DISPLAY_TIMING,
    LCD_EXPORT_FBSET,
    LCD_EXPORT_RPI,
    LCD_EXPORT_EDID,
    LCD_EXPORT_EDID_HEX,
    LCD_EXPORT_COUNT,
} LcdExportFormat;

typedef struct {
    const char *id;        /* the word after --to */
    const char *title;     /* marked with N_() */
    const char *file_name; /* a suggestion */
} LcdExportInfo;

const LcdExportInfo *lcd_export_info(LcdExportFormat format);
gboolean lcd_export_format_parse(const char *id, LcdExportFormat *format, GError **error);

typedef struct {
    LcdExportFormat format;
    LcdTiming timing;
    const LcdPanel *panel; /* may be NULL */
    LcdPanelHints hints;   /* used where there is no panel */
    const LcdLink *link;   /* in place of the panel's own; may be NULL */
} LcdExportRequest;

typedef struct {
    GBytes *bytes;
    GPtrArray *warnings; /* sentences for the user; the formats that have comments carry them too */
} LcdExport;

/* A value that does not fit its field is refused by name, with LCD_ERROR_REFUSED. */
LcdExport *lcd_export_new(const LcdExportRequest *request, GError **error);
/* `path` may be "-". */
gboolean lcd_export_save(const LcdExport *exported, const char *path, GError **error);
void lcd_export_free(LcdExport *exported);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdExport, lcd_export_free)

/* For a timing that does not fit: the same clock and totals, with the blanking split so that it
 * does. FALSE if it fits already, if the panel is not DE-only, or if no split fits. */
gboolean lcd_export_resplit(const LcdExportRequest *request, LcdTiming *timing);
/* The sentence that offers such a timing. */
char *lcd_export_describe_split(const LcdTiming *timing);
