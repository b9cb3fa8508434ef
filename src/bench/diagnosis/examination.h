/* A diagnosis under way, for this folder's files only. */
#pragma once

#include "bench/diagnosis/diagnose.h"

#define LCD_CHECK_BACKLIGHT_SUPPLY "backlight-supply"
#define LCD_CHECK_BACKLIGHT_LOAD "backlight-load"
#define LCD_CHECK_DIMMING "dimming"

/* At the dim end of the sweep, a backlight that dims draws less than this share of its current. */
#define LCD_DIMMED_SHARE 0.8

typedef struct {
    LcdBench *bench;
    const LcdBoard *board;
    LcdBenchSetup setup; /* the plan */
    GPtrArray *caveats;  /* of LcdCheck: where the board departs from the datasheet */
    LcdDiagnosis *diagnosis;
    LcdSequenceResult *set_aside; /* the bench's result from before the power-up, or NULL */
    LcdSequenceResult *cycle;     /* this run's, even if the rail never came up; or NULL */
    GError *failure;              /* what ended the run early, or NULL */
} LcdExamination;

/* In order of rank. A cause comes before those that it can bring about: a panel that draws too
 * much also drags its rail down. */
typedef enum {
    LCD_CAUSE_UNPLUG,
    LCD_CAUSE_BUS_STUCK,
    LCD_CAUSE_NO_SENSOR,
    LCD_CAUSE_BOARD_FAULT,
    LCD_CAUSE_REFUSED,
    LCD_CAUSE_CURRENT_LIMIT,
    LCD_CAUSE_WRONG_SUPPLY,
    LCD_CAUSE_PANEL_SHORT,
    LCD_CAUSE_PANEL_OPEN,
    LCD_CAUSE_PANEL_OVERCURRENT,
    LCD_CAUSE_BACKLIGHT_SHORT,
    LCD_CAUSE_RAIL_LOW,
    LCD_CAUSE_SLOW_RISE,
    LCD_CAUSE_VCC_DIP,
    LCD_CAUSE_BACKLIGHT_SUPPLY,
    LCD_CAUSE_BACKLIGHT_OPEN,
    LCD_CAUSE_SLOW_FALL,
    LCD_CAUSE_DIMMING_REVERSED,
    LCD_CAUSE_NO_DIMMING,
    LCD_CAUSE_SEQUENCE,
    LCD_CAUSE_COUNT,
} LcdCause;

/* causes.c */
LcdFinding lcd_cause_make_finding(LcdCause cause, const LcdPanel *panel, LcdVerdict verdict,
                                  const char *evidence);

/* readings.c: these add checks. */
void lcd_examination_judge_supply(LcdExamination *exam, double volts);
/* For the pattern that the bench is showing. */
void lcd_examination_judge_current(LcdExamination *exam, const LcdPatternReading *reading);
void lcd_examination_judge_backlight(LcdExamination *exam);

/* reasoning.c */
void lcd_examination_find_causes(LcdExamination *exam);

/* untested.c */
void lcd_examination_list_untested(LcdExamination *exam);
