/* Reads timings from whatever a user has: JSON, a device tree, Linux C initialisers, an EDID in any
 * form, modelines, fb.modes or a Raspberry Pi config.txt. The format is detected. */
#pragma once

#include "core/base/file.h"
#include "core/panel/panel.h"

#define LCD_IMPORT_LIMIT_BYTES (4 * LCD_MIB)
/* The mode number that stands for the file's own choice. */
#define LCD_IMPORT_PREFERRED 0

/* What a file says about the panel besides its timing. Each figure is 0 where it says nothing. */
typedef struct {
    gboolean has_mapping;
    LcdMapping mapping;
    int bits; /* per colour */
    int channels;
    int width_mm, height_mm;
} LcdPanelHints;

typedef struct {
    LcdTiming timing;
    LcdPanelHints hints;
    char *name;          /* as the file calls it; may be empty */
    int line;            /* 0 in a binary file */
    GPtrArray *warnings; /* sentences about this mode */
} LcdImportMode;

typedef struct {
    const char *format; /* its name for people */
    GPtrArray *modes;   /* of LcdImportMode: at least one, and no two with the same timing */
    const LcdImportMode *preferred; /* NULL if there is no way to tell which is meant */
    GPtrArray *warnings;            /* sentences about the whole file */
} LcdImport;

LcdImport *lcd_import_new(GBytes *bytes, GError **error);
/* `path` may be "-". An error names the file. */
LcdImport *lcd_import_load(const char *path, GError **error);
void lcd_import_free(LcdImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdImport, lcd_import_free)

/* Mode `number`, counted from 1, or the preferred one. The error lists the modes with their lines,
 * and offers --mode. */
const LcdImportMode *lcd_import_choose(const LcdImport *import, int number, GError **error);
/* All that the user should be told on taking `mode`: the file's warnings first, and last where its
 * link is not that of `panel`, which may be NULL. */
GStrv lcd_import_warnings(const LcdImport *import, const LcdImportMode *mode,
                          const LcdPanel *panel);
/* "1920×1080, 60 Hz, 148.5 MHz" */
char *lcd_import_mode_summary(const LcdImportMode *mode);
/* "“timing0”, line 12", or as much of that as is known. */
char *lcd_import_mode_origin(const LcdImportMode *mode);

/* Loads and chooses in one step. */
gboolean lcd_import_timing(const char *path, int number, const LcdPanel *panel, LcdTiming *timing,
                           GStrv *warnings, GError **error);
