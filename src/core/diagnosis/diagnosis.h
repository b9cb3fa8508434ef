/* What one diagnosis found, and the readings behind it. A job stores it. */
#pragma once

#include "core/sequence/result.h"

typedef struct {
    char *cause;        /* stable: scripts rely on it */
    char *title;        /* the cause in plain words */
    LcdVerdict verdict; /* less than `fail` where the readings cannot blame the unit */
    char *evidence, *next_step;
} LcdFinding;

/* Something that this run says nothing about. */
typedef struct {
    char *id, *title, *reason;
} LcdUntested;

#define LCD_CHECK_CURRENT_PREFIX "current-"
#define LCD_PATTERN_FROM_OUTSIDE "outside"

/* The panel's rail with one pattern. The check "current-PATTERN" judges it. */
typedef struct {
    char *pattern;     /* LCD_PATTERN_FROM_OUTSIDE if the board makes no video */
    double refresh_hz; /* NAN then */
    LcdRailReading rail;
} LcdPatternReading;

/* The backlight's rail at one duty. The check "dimming" judges the whole sweep. */
typedef struct {
    double duty_percent;
    LcdRailReading rail;
} LcdDimmingReading;

typedef struct {
    char *panel, *board; /* their ids */
    char *time;          /* ISO 8601 */
    gboolean simulated;
    gboolean complete;           /* every stage ran to its end */
    GArray *findings;            /* of LcdFinding, the likeliest cause first */
    GArray *untested;            /* of LcdUntested */
    GPtrArray *checks;           /* of LcdCheck: board, supply, currents and dimming */
    GArray *currents;            /* of LcdPatternReading */
    GArray *dimming;             /* of LcdDimmingReading, by falling duty */
    double dimming_hz;           /* NAN without a sweep */
    LcdSequenceResult *sequence; /* NULL if the panel was never switched on */
    char *reference;             /* the known-good unit that it was compared with, or NULL */
    LcdSequenceResult *reference_sequence; /* that unit's, to overlay; or NULL */
    GPtrArray *comparison;                 /* of LcdCheck; empty without a reference */
} LcdDiagnosis;

/* An empty one. */
LcdDiagnosis *lcd_diagnosis_new(void);
void lcd_diagnosis_free(LcdDiagnosis *diagnosis);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdDiagnosis, lcd_diagnosis_free)

void lcd_diagnosis_add_untested(LcdDiagnosis *diagnosis, const char *id, const char *title,
                                const char *reason);
/* NULL if that pattern was not measured. */
const LcdPatternReading *lcd_diagnosis_find_current(const LcdDiagnosis *diagnosis,
                                                    const char *pattern);

/* For people: "Panel current: White". */
char *lcd_diagnosis_current_title(const char *pattern);

/* The worst of findings, checks, sequence and comparison. An incomplete run never passes, nor
 * does a panel without limits for its currents and its sequence. */
LcdVerdict lcd_diagnosis_verdict(const LcdDiagnosis *diagnosis);
/* One line for people: the first finding's title, or what having none means. */
const char *lcd_diagnosis_headline(const LcdDiagnosis *diagnosis);

JsonNode *lcd_diagnosis_to_json(const LcdDiagnosis *diagnosis, gboolean traces);
LcdDiagnosis *lcd_diagnosis_from_json(JsonNode *object, GError **error);
