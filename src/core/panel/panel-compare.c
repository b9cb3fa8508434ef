#include "core/panel/panel-compare.h"

#include "core/panel/compare-topics.h"

#include <glib/gi18n.h>

static LcdTopicResult settle_unknown(const LcdPanel *replacement, const LcdPanel *original)
{
    if (json_node_equal(replacement->document, original->document))
        return LCD_JUDGED(PASS, _("They are the same."));
    return LCD_JUDGED(INCONCLUSIVE, _("A panel file says too little. Compare the datasheets."));
}

static void add_topics(LcdComparison *comparison, const LcdTopic *topics,
                       const LcdPanel *replacement, const LcdPanel *original)
{
    for (const LcdTopic *topic = topics; topic->id != NULL; topic++) {
        char *ours = topic->describe(replacement);
        char *theirs = topic->describe(original);
        LcdTopicResult finding = ours && theirs ? topic->judge(replacement, original) : LCD_UNKNOWN;
        if (finding.message == NULL)
            finding = settle_unknown(replacement, original);
        const LcdComparisonRow row = {
            .check = lcd_checks_add(comparison->checks, topic->id, _(topic->title), finding.verdict,
                                    "%s", finding.message),
            .replacement = ours ? ours : g_strdup(_("not stated")),
            .original = theirs ? theirs : g_strdup(_("not stated")),
            .danger = finding.danger,
        };
        g_array_append_val(comparison->rows, row);
        g_free(finding.message);
    }
}

static int compare_concern(gconstpointer first, gconstpointer second)
{
    const LcdComparisonRow *a = first;
    const LcdComparisonRow *b = second;
    if (a->danger != b->danger)
        return a->danger ? -1 : 1;
    return (int)b->check->verdict - (int)a->check->verdict;
}

static void clear_row(gpointer data)
{
    LcdComparisonRow *row = data;
    g_free(row->replacement);
    g_free(row->original);
}

LcdComparison *lcd_panel_compare(const LcdPanel *replacement, const LcdPanel *original)
{
    LcdComparison *comparison = g_new(LcdComparison, 1);
    comparison->checks = lcd_checks_new();
    comparison->rows = g_array_new(FALSE, FALSE, sizeof(LcdComparisonRow));
    g_array_set_clear_func(comparison->rows, clear_row);
    add_topics(comparison, lcd_electrical_topics, replacement, original);
    add_topics(comparison, lcd_picture_topics, replacement, original);

    /* The sort is stable, so equals keep the order of the topics. */
    g_array_sort(comparison->rows, compare_concern);
    for (guint i = 0; i < comparison->rows->len; i++)
        comparison->checks->pdata[i] =
            (gpointer)g_array_index(comparison->rows, LcdComparisonRow, i).check;
    comparison->verdict = lcd_checks_verdict(comparison->checks);
    return comparison;
}

void lcd_comparison_free(LcdComparison *comparison)
{
    g_array_unref(comparison->rows);
    g_ptr_array_unref(comparison->checks);
    g_free(comparison);
}

char *lcd_comparison_describe(const LcdComparison *comparison, const LcdPanel *replacement,
                              const LcdPanel *original)
{
    const char *format = _("%s can replace %s.");
    if (g_array_index(comparison->rows, LcdComparisonRow, 0).danger)
        format = _("Do not plug %s in where %s was: it may be destroyed.");
    else if (comparison->verdict == LCD_VERDICT_FAIL)
        format = _("%s cannot replace %s without changes.");
    else if (comparison->verdict != LCD_VERDICT_PASS)
        format = _("%s may replace %s, once the open points are checked.");
    return g_strdup_printf(format, replacement->model, original->model);
}
