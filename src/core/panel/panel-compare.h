/* Can one panel take the place of another, in a product that was built for that other? */
#pragma once

#include "core/base/check.h"
#include "core/panel/panel.h"

typedef struct {
    const LcdCheck *check;
    char *replacement, *original; /* each panel's side, in words */
    gboolean danger;              /* plugging it in may destroy something */
} LcdComparisonRow;

/* Both arrays have the same order: dangers first, then by falling concern. What a file does not
 * state is inconclusive. */
typedef struct {
    LcdVerdict verdict;
    GPtrArray *checks;
    GArray *rows; /* of LcdComparisonRow */
} LcdComparison;

LcdComparison *lcd_panel_compare(const LcdPanel *replacement, const LcdPanel *original);
void lcd_comparison_free(LcdComparison *comparison);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdComparison, lcd_comparison_free)

/* The answer, as one sentence. */
char *lcd_comparison_describe(const LcdComparison *comparison, const LcdPanel *replacement,
                              const LcdPanel *original);
