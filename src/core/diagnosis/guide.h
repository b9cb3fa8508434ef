/* The symptom guide: from a symptom, through questions, to a cause. Its text is translated as it
 * is read. data/guide/symptoms.xml describes the file. */
#pragma once

#include "core/diagnosis/probing.h"

typedef enum {
    LCD_GUIDE_TEST_PATTERN, /* its target is a pattern's name */
    LCD_GUIDE_TEST_PAGE,    /* a page of the window */
    LCD_GUIDE_TEST_DUTY,    /* the backlight's duty, in percent */
} LcdGuideTestKind;

typedef struct {
    LcdGuideTestKind kind;
    char *target;
    char *label; /* only a page has one */
} LcdGuideTest;

typedef struct {
    char *text;
    char *next; /* the id of a step */
} LcdGuideAnswer;

/* A question, or a cause if it has no answers. */
typedef struct {
    char *id, *title, *text;
    LcdProbing probing;
    GArray *tests;   /* of LcdGuideTest */
    GArray *answers; /* of LcdGuideAnswer */
} LcdGuideStep;

typedef struct {
    GArray *symptoms; /* of LcdGuideAnswer, each leading to its first question */
    GArray *steps;    /* of LcdGuideStep */
} LcdGuide;

/* The guide that is compiled in. */
LcdGuide *lcd_guide_load(GError **error);
/* Refuses an answer that leads nowhere. */
LcdGuide *lcd_guide_parse(const char *xml, GError **error);
void lcd_guide_free(LcdGuide *guide);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdGuide, lcd_guide_free)

/* NULL if there is none. */
const LcdGuideStep *lcd_guide_find(const LcdGuide *guide, const char *id);
