/* The topics of a comparison, for panel-compare.c. */
#pragma once

#include "core/base/check.h"
#include "core/panel/panel.h"

typedef struct {
    LcdVerdict verdict;
    gboolean danger;
    char *message; /* NULL if a file says too little to judge */
} LcdTopicResult;

typedef struct {
    const char *id;
    const char *title; /* marked with N_() */
    /* One panel's side; NULL if its file says nothing. */
    char *(*describe)(const LcdPanel *panel);
    /* Called only if both sides are described. */
    LcdTopicResult (*judge)(const LcdPanel *replacement, const LcdPanel *original);
} LcdTopic;

/* Each ends in a topic without an id. */
extern const LcdTopic lcd_electrical_topics[];
extern const LcdTopic lcd_picture_topics[];

#define LCD_JUDGED(verdict, ...)                                                                   \
    ((LcdTopicResult){LCD_VERDICT_##verdict, FALSE, g_strdup_printf(__VA_ARGS__)})
#define LCD_DANGER(...) ((LcdTopicResult){LCD_VERDICT_FAIL, TRUE, g_strdup_printf(__VA_ARGS__)})
#define LCD_UNKNOWN ((LcdTopicResult){LCD_VERDICT_INCONCLUSIVE})

/* An absent limit is no limit. */
static inline LcdRange lcd_range_intersect(LcdRange a, LcdRange b)
{
    return (LcdRange){fmax(a.min, b.min), NAN, fmin(a.max, b.max)};
}

/* For figures that cannot be negative. */
static inline gboolean lcd_range_covers(LcdRange outer, LcdRange inner)
{
    return !(fmax(inner.min, 0) < outer.min) && !(fmin(inner.max, INFINITY) > outer.max);
}
