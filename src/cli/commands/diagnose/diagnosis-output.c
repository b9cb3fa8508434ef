#include "cli/commands/diagnose/diagnosis-output.h"

#include "cli/output.h"

#include <glib/gi18n.h>

static void print_readings(const LcdDiagnosis *diagnosis)
{
    g_autoptr(LcdTable) table = lcd_table_new();
    for (guint i = 0; i < diagnosis->checks->len; i++) {
        const LcdCheck *check = diagnosis->checks->pdata[i];
        lcd_table_add_row(table, lcd_verdict_label(check->verdict), check->id, check->message,
                          NULL);
    }
    const LcdSequenceResult *sequence = diagnosis->complete ? diagnosis->sequence : NULL;
    for (LcdIntervalId id = 0; sequence != NULL && id < LCD_INTERVAL_COUNT; id++) {
        const LcdIntervalResult *interval = &sequence->intervals[id];
        if (interval->present && !isnan(interval->measured_ms))
            lcd_table_add_row(table, lcd_verdict_label(interval->verdict), lcd_interval_ids[id],
                              interval->message, NULL);
    }
    /* The currents are among the diagnosis's own checks. */
    for (guint i = 0; sequence != NULL && i < sequence->checks->len; i++) {
        const LcdCheck *check = sequence->checks->pdata[i];
        if (!g_str_has_suffix(check->id, "-current"))
            lcd_table_add_row(table, lcd_verdict_label(check->verdict), check->id, check->message,
                              NULL);
    }
    if (table->len > 0) {
        lcd_table_print(table);
        lcd_print("\n");
    }
}

static void print_untested(const GArray *list)
{
    lcd_print("%s\n", _("Not tested"));
    for (guint i = 0; i < list->len; i++) {
        const LcdUntested *untested = &g_array_index(list, LcdUntested, i);
        lcd_print("- %s. %s\n", untested->title, untested->reason);
    }
    lcd_print("\n");
}

void lcd_print_diagnosis(const LcdDiagnosis *diagnosis)
{
    if (diagnosis->simulated)
        lcd_print("%s\n\n", _("These readings are simulated."));
    print_readings(diagnosis);
    print_untested(diagnosis->untested);
    if (diagnosis->reference != NULL) {
        lcd_print(_("Compared with “%s”"), diagnosis->reference);
        lcd_print("\n");
        lcd_print_checks(diagnosis->comparison);
        lcd_print("\n");
    }
    for (guint i = 0; i < diagnosis->findings->len; i++) {
        const LcdFinding *finding = &g_array_index(diagnosis->findings, LcdFinding, i);
        lcd_print("%u. %s (%s)\n   %s\n   → %s\n\n", i + 1, finding->title, finding->cause,
                  finding->evidence, finding->next_step);
    }
    if (diagnosis->findings->len == 0)
        lcd_print("%s\n", lcd_diagnosis_headline(diagnosis));
    lcd_print_verdict(lcd_diagnosis_verdict(diagnosis));
}
