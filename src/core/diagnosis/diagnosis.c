#include "core/diagnosis/diagnosis.h"

#include "core/pattern/pattern.h"

#include <glib/gi18n.h>

#define ANY_BITS 8

static void finding_clear(gpointer data)
{
    LcdFinding *finding = data;
    g_free(finding->cause);
    g_free(finding->title);
    g_free(finding->evidence);
    g_free(finding->next_step);
}

static void untested_clear(gpointer data)
{
    LcdUntested *untested = data;
    g_free(untested->id);
    g_free(untested->title);
    g_free(untested->reason);
}

static void pattern_reading_clear(gpointer data)
{
    g_free(((LcdPatternReading *)data)->pattern);
}

static GArray *new_array(guint item_size, GDestroyNotify clear)
{
    GArray *array = g_array_new(FALSE, TRUE, item_size);
    g_array_set_clear_func(array, clear);
    return array;
}

LcdDiagnosis *lcd_diagnosis_new(void)
{
    LcdDiagnosis *diagnosis = g_new0(LcdDiagnosis, 1);
    diagnosis->findings = new_array(sizeof(LcdFinding), finding_clear);
    diagnosis->untested = new_array(sizeof(LcdUntested), untested_clear);
    diagnosis->checks = lcd_checks_new();
    diagnosis->currents = new_array(sizeof(LcdPatternReading), pattern_reading_clear);
    diagnosis->dimming = new_array(sizeof(LcdDimmingReading), NULL);
    diagnosis->dimming_hz = NAN;
    diagnosis->comparison = lcd_checks_new();
    return diagnosis;
}

void lcd_diagnosis_free(LcdDiagnosis *diagnosis)
{
    g_free(diagnosis->panel);
    g_free(diagnosis->board);
    g_free(diagnosis->time);
    g_array_unref(diagnosis->findings);
    g_array_unref(diagnosis->untested);
    g_ptr_array_unref(diagnosis->checks);
    g_array_unref(diagnosis->currents);
    g_array_unref(diagnosis->dimming);
    g_clear_pointer(&diagnosis->sequence, lcd_sequence_result_unref);
    g_free(diagnosis->reference);
    g_clear_pointer(&diagnosis->reference_sequence, lcd_sequence_result_unref);
    g_ptr_array_unref(diagnosis->comparison);
    g_free(diagnosis);
}

void lcd_diagnosis_add_untested(LcdDiagnosis *diagnosis, const char *id, const char *title,
                                const char *reason)
{
    const LcdUntested untested = {g_strdup(id), g_strdup(title), g_strdup(reason)};
    g_array_append_val(diagnosis->untested, untested);
}

const LcdPatternReading *lcd_diagnosis_find_current(const LcdDiagnosis *diagnosis,
                                                    const char *pattern)
{
    for (guint i = 0; i < diagnosis->currents->len; i++) {
        const LcdPatternReading *reading =
            &g_array_index(diagnosis->currents, LcdPatternReading, i);
        if (g_str_equal(reading->pattern, pattern))
            return reading;
    }
    return NULL;
}

char *lcd_diagnosis_current_title(const char *pattern)
{
    LcdPattern parsed;
    if (!lcd_pattern_parse(pattern, ANY_BITS, &parsed, NULL))
        return g_strdup(_("Panel current"));
    return g_strdup_printf(_("Panel current: %s"), _(lcd_pattern_kind(&parsed)->title));
}

static LcdVerdict worse(LcdVerdict a, LcdVerdict b)
{
    return MAX(a, b);
}

/* A sound board and supply alone do not pass a panel whose file has nothing to hold it to. */
static gboolean lacks_limits(const LcdDiagnosis *diagnosis)
{
    if (diagnosis->sequence == NULL ||
        lcd_sequence_result_verdict(diagnosis->sequence) == LCD_VERDICT_UNSPECIFIED)
        return TRUE;
    for (guint i = 0; i < diagnosis->checks->len; i++) {
        const LcdCheck *check = diagnosis->checks->pdata[i];
        if (g_str_has_prefix(check->id, LCD_CHECK_CURRENT_PREFIX) &&
            check->verdict == LCD_VERDICT_PASS)
            return FALSE;
    }
    return TRUE;
}

static LcdVerdict own_verdict(const LcdDiagnosis *diagnosis)
{
    LcdVerdict verdict = lcd_checks_verdict(diagnosis->checks);
    if (!diagnosis->complete)
        verdict = worse(verdict, LCD_VERDICT_INCONCLUSIVE);
    if (diagnosis->sequence != NULL)
        verdict = worse(verdict, lcd_sequence_result_verdict(diagnosis->sequence));
    for (guint i = 0; i < diagnosis->findings->len; i++)
        verdict = worse(verdict, g_array_index(diagnosis->findings, LcdFinding, i).verdict);
    return verdict == LCD_VERDICT_PASS && lacks_limits(diagnosis) ? LCD_VERDICT_UNSPECIFIED
                                                                  : verdict;
}

LcdVerdict lcd_diagnosis_verdict(const LcdDiagnosis *diagnosis)
{
    const LcdVerdict own = own_verdict(diagnosis);
    const LcdVerdict likeness = lcd_checks_verdict(diagnosis->comparison);
    return likeness > LCD_VERDICT_PASS ? worse(own, likeness) : own;
}

const char *lcd_diagnosis_headline(const LcdDiagnosis *diagnosis)
{
    if (diagnosis->findings->len > 0)
        return g_array_index(diagnosis->findings, LcdFinding, 0).title;
    if (!diagnosis->complete)
        return _("The diagnosis was stopped before its end");
    if (lcd_checks_verdict(diagnosis->comparison) == LCD_VERDICT_WARN)
        return _("No fault found, but it is unlike the known-good unit");
    if (lcd_diagnosis_verdict(diagnosis) != LCD_VERDICT_PASS)
        return _("No fault found, but not every check could pass");
    return _("No electrical fault found");
}
