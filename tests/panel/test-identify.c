#include "core/panel/panel-identify.h"
#include "core/panel/panel-name.h"
#include "panel/edits.h"

static void test_customer_code(void)
{
    g_autoptr(LcdTestRun) run =
        lcd_test_cli("panel identify CM- L5E31-B-6-Q-CN-2-NH-A-9CV-0042 --json");
    g_assert_cmpint(run->status, ==, 0);
    static const char *const expected[][2] = {
        {"panel", "m215hge-l31"},
        {"revision", "B"},
        {"source_driver_ic", "Himax"},
        {"gate_driver_ic", "ILITEK"},
        {"cell_plant", "Ningbo, China"},
        {"cell_line", "2"},
        {"module_plant", "Nanhai, China"},
        {"module_line", "A"},
        {"serial", "0042"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(expected); i++)
        g_assert_cmpstr(lcd_test_json_string(run->json, expected[i][0]), ==, expected[i][1]);
    g_assert_cmpfloat(lcd_test_json_number(run->json, "date.years.1"), ==, 2019);
    g_assert_cmpfloat(lcd_test_json_number(run->json, "date.month"), ==, 12);
    g_assert_cmpfloat(lcd_test_json_number(run->json, "date.day"), ==, 31);
    g_assert_true(json_node_get_boolean(lcd_test_json(run->json, "date.ambiguous")));

    g_autoptr(LcdTestRun) unknown =
        lcd_test_cli("panel identify CM-L5E99-B-6-Q-CN-2-NH-A-9CV-0042");
    g_assert_cmpint(unknown->status, ==, 2);
    lcd_assert_contains(unknown->err, "Unknown panel");
}

static void test_dates(void)
{
    static const struct {
        const char *id;
        guint format;
        const char *code, *date;
    } cases[] = {
        /* J is the 19th where the codes have no gaps, and the 18th where they skip I. */
        {"m315djj-q01", 0, "CMV5J01166TN1TN173J0001", "one of 2007-03-19, 2017-03-19"},
        {"m215hge-l31", 0, "CML5E31166TN1TN103J0001", "one of 2010-03-19, 2020-03-19"},
        {"m215hge-l31", 1, "27C1A0013J10042", "one of 2001-03-18, 2011-03-18, 2021-03-18"},
        {"m190cge-l20", 1, "27C1A008AY10042", "one of 2008-10-31, 2018-10-31"},
        {"m190cge-l20", 1, "27C1A0022W10042", "2012-02-29"},
        {"g215hcj-lh1", 0, "AB01CD4BP0007", "2024-11-23"},
        {"g215hcj-lh1", 0, "AB01CD9110007", "2029-01-01"},
        {"g215hcj-lh1", 0, "AB01CD0110007", NULL},
        {"m215hge-l31", 1, "27C1A0013I10042", NULL},
        {"m315djj-q01", 0, "CMV5J01166TN1TN173W0001", NULL},
        {"m315djj-q01", 0, "CMV5J01166TN1TN174V0001", NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdPanel) panel = lcd_test_panel(cases[i].id);
        g_autofree char *code = lcd_panel_fold_name(cases[i].code);
        g_autoptr(LcdLabel) label = lcd_label_decode(
            &g_array_index(panel->labels, LcdLabelFormat, cases[i].format), code, 2026);
        g_autofree char *date = lcd_label_describe_date(label);
        char *remark = date ? strstr(date, " (the year is ambiguous)") : NULL;
        if (remark != NULL)
            *remark = '\0';
        g_assert_cmpstr(date, ==, cases[i].date);
        g_assert_cmpuint(label->warnings->len, ==, date == NULL);
    }
}

static void test_texts(void)
{
    static const char *const cases[][3] = {
        {"]C0cmj0e20166tn1tn173j0001\r\n", "m190cge-l20", "Module plant: Tainan, Taiwan"},
        {"CM-L5E31-…", "m215hge-l31", "a whole one has 23"},
        {"CM-J0E20-1-W-6-TN-1-NH-1-73J-0001", "m190cge-l20", "does not define the code “NH”"},
        {"M215HGE-L31 Rev. C1", "m215hge-l31", "Innolux M215HGE-L31"},
        {"G215HCJ-LH1 AB01CD4BP0007", "g215hcj-lh1", "Date: 2024-11-23"},
        {"27-C1-A-00-13J-1-0042", NULL, "names no model"},
    };
    g_free(lcd_test_install("a.json", "m215hge-l31", "id=\"a-copy\""));
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdIdentity) identity = lcd_panel_identify(library, cases[i][0], NULL);
        g_assert_cmpstr(identity->panel ? identity->panel->id : NULL, ==, cases[i][1]);
        g_autofree char *text = lcd_identity_describe(identity);
        lcd_assert_contains(text, cases[i][2]);
    }
    g_autofree char *too_long = g_strnfill(300, 'a');
    const char *const nothing[] = {"", "M215HGE-L310", "thirteenchars", "ééééééa", too_long};
    for (gsize i = 0; i < G_N_ELEMENTS(nothing); i++)
        g_assert_null(lcd_panel_identify(library, nothing[i], NULL));
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/identify/customer-code", test_customer_code);
    g_test_add_func("/identify/dates", test_dates);
    g_test_add_func("/identify/texts", test_texts);
    return g_test_run();
}
