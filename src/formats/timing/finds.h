/* What the readers of timing formats share: a place for the modes and the faults that they find. */
#pragma once

#include "formats/timing/import.h"

/* How strongly a file points at a mode. The one mode of the highest rank is the preferred one. */
typedef enum {
    LCD_RANK_ASIDE, /* commented out, disabled, or passed over for another */
    LCD_RANK_PLAIN,
    LCD_RANK_CURRENT,
    LCD_RANK_PREFERRED,
    LCD_RANK_NATIVE, /* by the word of the display itself */
} LcdRank;

/* In line order. */
typedef struct {
    gint64 active, front, sync, back;
} LcdFindAxis;

/* A mode as it was read, before its figures are known to be within bounds. */
typedef struct {
    const char *name;
    int line;
    LcdRank rank;
    gint64 clock_hz;
    LcdFindAxis h, v;
    gboolean hsync_positive, vsync_positive;
    gboolean interlaced;     /* then the vertical porches are per field */
    gboolean frame_blanking; /* … unless they are for both fields, as in a modeline */
    gboolean doubled;        /* double scan or double clock */
    gboolean cut_short;      /* its closing brace never comes */
    LcdPanelHints hints;
} LcdFind;

typedef struct LcdFinds LcdFinds;

LcdFinds *lcd_finds_new(void);
void lcd_finds_free(LcdFinds *finds);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdFinds, lcd_finds_free)

LcdFind lcd_find_from_timing(const LcdTiming *timing);
/* The clock, then the horizontal and the vertical figures, each in line order. */
#define LCD_FIND_FIGURES 9
gint64 *lcd_find_figure(LcdFind *find, int index);

/* Appends what is odd about the figures themselves. */
void lcd_add_timing_oddities(GPtrArray *sentences, const LcdTiming *timing);

/* Returns the new mode, for more warnings. NULL if it is at fault, or is there already. */
LcdImportMode *lcd_finds_add(LcdFinds *finds, const LcdFind *find);
/* The same from the eight positions and the DRM flags of a mode. */
LcdImportMode *lcd_finds_add_positions(LcdFinds *finds, LcdFind *find, const gint64 positions[8],
                                       gint64 flags);
/* Linux gives a figure alone, or as minimum, typical and maximum. Any other count is a fault. */
gboolean lcd_finds_take_typical(LcdFinds *finds, const LcdFind *find, const char *name,
                                const GArray *values, gint64 *figure);

/* Records that something meant as a mode cannot be read. The message is put after its line. */
void lcd_finds_fault(LcdFinds *finds, int line, LcdRank rank, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* The same, for a figure that a mode lacks. */
void lcd_finds_lack(LcdFinds *finds, const LcdFind *find, const char *figure);
/* The same, for a figure that is there. `cause` is a sentence. */
void lcd_finds_unreadable(LcdFinds *finds, const LcdFind *find, const char *figure,
                          const char *cause);
/* The same, for a setting with too few or too many numbers. */
void lcd_finds_wrong_count(LcdFinds *finds, int line, const char *setting, int wanted, int count);
/* Takes a warning about the whole file. */
void lcd_finds_warn(LcdFinds *finds, char *warning);

gboolean lcd_finds_is_empty(const LcdFinds *finds);
/* TRUE once there are too many finds to go on: a reader may stop there. */
gboolean lcd_finds_is_full(const LcdFinds *finds);
/* Without a mode, the error is the first fault. */
LcdImport *lcd_finds_finish(LcdFinds *finds, const char *format, GError **error);
