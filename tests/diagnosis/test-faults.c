/* Every fault of the simulator, on every datasheet panel.
 * `-m thorough` gives every panel every size, with three seeds. */
#include "diagnosis/unit.h"
#include "sim/fault.h"

static const char *const panels[] = {"m215hge-l31", "m190cge-l20", G215, "m215hw01-v7",
                                     "m315djj-q01"};

static void check_fault(const char *panel, const char *fault, const char *size, guint32 seed)
{
    g_autofree char *name = g_strconcat(fault, ":", size, NULL);
    g_test_message("%s, %s, seed %u", panel, name, seed);
    g_autoptr(LcdDiagnosis) diagnosis = unit_diagnose((Unit){panel, .faults = name, .seed = seed});
    g_autofree char *causes = unit_list_causes(diagnosis);
    if (g_str_equal(panel, "m315djj-q01") && g_str_equal(fault, "backlight-open")) {
        g_assert_cmpstr(causes, ==, ""); /* an open cell has no backlight to blame */
        return;
    }
    /* Alone, too: what follows from a fault is no second finding. */
    g_assert_cmpstr(causes, ==, fault);
    g_assert_cmpint(lcd_diagnosis_verdict(diagnosis), >, LCD_VERDICT_PASS);
}

static void test_fault(gconstpointer fault)
{
    static const char *const sizes[] = {"0.02", "0.15", "0.5", "0.75", "1"};
    const gsize rounds = g_test_thorough() ? 3 * G_N_ELEMENTS(sizes) : 1;
    const guint32 first_seed = g_str_hash(fault) % 1000;
    /* Each round gives every size to one of the panels. */
    for (gsize round = 0; round < rounds; round++) {
        for (gsize p = 0; p < G_N_ELEMENTS(panels); p++)
            check_fault(panels[p], fault, sizes[(first_seed + round + p) % G_N_ELEMENTS(sizes)],
                        first_seed + round);
    }
}

static void test_healthy(void)
{
    for (gsize p = 0; p < G_N_ELEMENTS(panels); p++) {
        for (guint32 seed = 1; seed <= (g_test_thorough() ? 12 : 2); seed++) {
            g_autoptr(LcdDiagnosis) diagnosis = unit_diagnose((Unit){panels[p], .seed = seed});
            g_autofree char *causes = unit_list_causes(diagnosis);
            g_assert_cmpstr(causes, ==, "");
            /* Nothing controls video that comes from outside. */
            g_assert_cmpstr(lcd_verdict_id(lcd_diagnosis_verdict(diagnosis)), ==,
                            g_str_equal(diagnosis->board, "reference") ? "pass" : "inconclusive");
        }
    }
}

static void test_several_are_ranked(void)
{
    g_autoptr(LcdDiagnosis) diagnosis =
        unit_diagnose((Unit){G215, .faults = "slow-fall backlight-open panel-overcurrent:0.1"});
    g_autofree char *causes = unit_list_causes(diagnosis);
    g_assert_cmpstr(causes, ==, "panel-overcurrent backlight-open slow-fall");
}

static void test_cancelling(void)
{
    for (int stage = 1; stage <= 5; stage++) {
        g_autoptr(LcdDiagnosis) diagnosis = unit_diagnose((Unit){G215, .cancel_at_stage = stage});
        g_assert_false(diagnosis->complete);
        g_assert_cmpuint(diagnosis->findings->len, ==, 0);
        g_assert_cmpint(lcd_diagnosis_verdict(diagnosis), ==, LCD_VERDICT_INCONCLUSIVE);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/diagnosis/healthy", test_healthy);
    for (LcdFault fault = 0; fault < LCD_FAULT_COUNT; fault++) {
        g_autofree char *path = g_strconcat("/diagnosis/fault/", lcd_fault_info(fault)->id, NULL);
        g_test_add_data_func(path, lcd_fault_info(fault)->id, test_fault);
    }
    g_test_add_func("/diagnosis/several-are-ranked", test_several_are_ranked);
    g_test_add_func("/diagnosis/cancelling", test_cancelling);
    return g_test_run();
}
