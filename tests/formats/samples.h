/* What the tests of the timing formats share. */
#pragma once

#include "formats/timing/export.h"
#include "support/test.h"

/* CTA-861's 1080p at 60 Hz, and the same in the words of lcd_sample_describe(). */
extern const LcdTiming lcd_sample_timing;
#define LCD_SAMPLE "148500000 1920 88 44 148 1080 4 5 36 P P"
/* Its properties in a device tree, on one line. */
#define LCD_SAMPLE_PROPERTIES                                                                      \
    "clock-frequency = <148500000>; hactive = <1920>; vactive = <1080>; hfront-porch = <88>; "     \
    "hsync-len = <44>; hback-porch = <148>; vfront-porch = <4>; vsync-len = <5>; "                 \
    "vback-porch = <36>; hsync-active = <1>; vsync-active = <1>;"

/* The figures and polarities in the order of the corpus's index, then "i" if it is interlaced. */
char *lcd_sample_describe(const LcdTiming *timing);
/* The preferred timing as above with each warning on a line after it, or else the error. */
char *lcd_sample_import(GBytes *bytes);
char *lcd_sample_import_text(const char *text);

/* `text` gives exactly this timing, and no warning. */
void lcd_sample_assert_reads(const char *text, const char *expected);
/* Its error or one of its warnings contains `part`. */
void lcd_sample_assert_says(const char *text, const char *part);

GBytes *lcd_sample_export(LcdExportFormat format, const LcdTiming *timing, const LcdPanel *panel);
char *lcd_sample_write(const char *name, GBytes *bytes);
/* What a shell command prints. It must succeed. */
char *lcd_sample_run(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* A file in tests/formats/samples. */
GBytes *lcd_sample_load(const char *name);
/* The rows of a table in the corpus, as tables of heading to cell. NULL skips the test. */
GPtrArray *lcd_sample_corpus_table(const char *name);
