/* Verdicts, and the list of checks that every judge in the project returns. */
#pragma once

#include "core/base/range.h"

#include <json-glib/json-glib.h>

/* In rising order of concern: a list's verdict is its highest. */
typedef enum {
    LCD_VERDICT_UNSPECIFIED, /* the datasheet has no limit */
    LCD_VERDICT_PASS,
    LCD_VERDICT_WARN,
    LCD_VERDICT_INCONCLUSIVE, /* not seen, clipped, or the uncertainty straddles a limit */
    LCD_VERDICT_FAIL,
} LcdVerdict;

/* The word in JSON, never translated. */
const char *lcd_verdict_id(LcdVerdict verdict);
/* The word for people. */
const char *lcd_verdict_label(LcdVerdict verdict);
/* The ids in enum order, ending in NULL. */
extern const char *const lcd_verdict_ids[];

/* Judges a measurement that is known to within `uncertainty`. NAN is inconclusive. */
LcdVerdict lcd_verdict_judge(double value, double uncertainty, LcdRange limits);

typedef struct {
    char *id;    /* stable: scripts rely on it */
    char *title; /* a short name for people */
    LcdVerdict verdict;
    double value, min, max; /* NAN where there is none */
    char *unit;             /* never NULL */
    char *message;          /* names the value, the limit and the next step */
    char *source;           /* datasheet section, or NULL */
} LcdCheck;

/* An owning array of LcdCheck. */
GPtrArray *lcd_checks_new(void);

/* Appends a check with no figures and returns it, for the setters below. */
LcdCheck *lcd_checks_add(GPtrArray *checks, const char *id, const char *title, LcdVerdict verdict,
                         const char *message_format, ...) G_GNUC_PRINTF(5, 6);
void lcd_check_set_figures(LcdCheck *check, double value, LcdRange limits, const char *unit);
void lcd_check_set_source(LcdCheck *check, const char *source);

void lcd_checks_add_copies(GPtrArray *checks, const GPtrArray *from);
/* NULL if there is none. */
const LcdCheck *lcd_checks_find(const GPtrArray *checks, const char *id);
LcdVerdict lcd_checks_verdict(const GPtrArray *checks);

JsonNode *lcd_checks_to_json(const GPtrArray *checks);
GPtrArray *lcd_checks_from_json(JsonNode *array, GError **error);
