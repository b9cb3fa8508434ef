/* A pixel that the user marked as faulty, for the report. */
#pragma once

#include "core/pattern/channel.h"

/* The name of the session's record that lists them. */
#define LCD_DEFECTS_RECORD "defects"

typedef struct {
    int x, y; /* from 0 at the top left */
    LcdLinkChannel channel;
    char pattern[48]; /* the name of the pattern that showed it */
} LcdDefect;

/* An array of LcdDefect. */
GArray *lcd_defects_new(void);
/* Adds the defect, or removes it if that pixel is marked already. */
void lcd_defects_toggle(GArray *defects, const LcdDefect *defect);

/* "x 12, y 34, odd channel" */
char *lcd_defect_describe(const LcdDefect *defect);

/* {"defects": [{"x", "y", "channel", "pattern"}]} */
JsonNode *lcd_defects_to_json(const GArray *defects);
/* NULL reads as no defects. */
GArray *lcd_defects_from_json(JsonNode *record, GError **error);
