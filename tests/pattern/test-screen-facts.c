/* What the full-screen output knows without a display: warnings, channels and marked defects. */
#include "pictures.h"

#include "core/base/json-read.h"
#include "core/pattern/defect.h"
#include "core/pattern/monitor.h"

#include <string.h>

static void test_monitor_warnings(void)
{
    static const struct {
        const char *panel;
        LcdMonitor monitor;
        gboolean mode, fractional, depth;
    } cases[] = {
        {"m215hge-l31", {1920, 1080, 1}, FALSE, FALSE, FALSE},
        {"m215hge-l31", {960, 540, 2}, FALSE, FALSE, FALSE},
        {"m215hge-l31", {1366, 768, 1}, TRUE, FALSE, FALSE},
        {"m215hge-l31", {1920, 1080, 2}, TRUE, FALSE, FALSE},
        {"m215hge-l31", {1536, 864, 1.25}, FALSE, TRUE, FALSE},
        {"m215hge-l31", {1536, 864, 2}, TRUE, TRUE, FALSE},
        {"m315djj-q01", {1920, 1080, 2}, FALSE, FALSE, TRUE},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdPanel) panel = lcd_test_panel(cases[i].panel);
        g_autofree char *warnings = lcd_monitor_warnings(cases[i].monitor, panel);
        const char *text = warnings != NULL ? warnings : "";
        g_assert_cmpint(strstr(text, "runs at") != NULL, ==, cases[i].mode);
        g_assert_cmpint(strstr(text, "Fractional") != NULL, ==, cases[i].fractional);
        g_assert_cmpint(strstr(text, "cut to 8") != NULL, ==, cases[i].depth);
    }
}

/* The datasheets count from 1: pixel 1 is odd, and lane 0 carries pixels 1, 9, … 3833. */
static void test_channel_of_column(void)
{
    const LcdLink lvds = {LCD_INTERFACE_LVDS, .channels = 2};
    const LcdLink vbyone = {LCD_INTERFACE_VBYONE, .channels = 8};
    g_assert_cmpstr(lcd_link_channel_of_column(&lvds, 0).id, ==, "odd");
    g_assert_cmpstr(lcd_link_channel_of_column(&lvds, 1919).id, ==, "even");
    g_assert_cmpstr(lcd_link_channel_of_column(&vbyone, 3832).id, ==, "lane0");
    g_assert_cmpstr(lcd_link_channel_of_column(&vbyone, 3839).id, ==, "lane7");
    g_assert_cmpstr(lcd_link_channel_of_column(&(LcdLink){0}, 5).id, ==, "");
}

static void test_defect_record(void)
{
    const LcdDefect marks[] = {{1, 2, {"even"}, "white"},
                               {3, 4, {""}, "gray:5"},
                               {1, 2, {"even"}, "black"},
                               {6, 7, {"lane6"}, "red"}};
    g_autoptr(GArray) defects = lcd_defects_new();
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++)
        lcd_defects_toggle(defects, &marks[i]);
    g_autoptr(JsonNode) record = lcd_defects_to_json(defects);
    g_assert_cmpstr(lcd_test_json_string(record, "defects.0.pattern"), ==, "gray:5");

    g_autoptr(GArray) read = lcd_defects_from_json(record, NULL);
    g_assert_cmpuint(read->len, ==, 2);
    g_assert_cmpmem(read->data, sizeof(LcdDefect), &marks[1], sizeof(LcdDefect));
    g_autofree char *text = lcd_defect_describe(&g_array_index(read, LcdDefect, 1));
    g_assert_cmpstr(text, ==, "x 6, y 7, lane 6");

    g_autoptr(JsonNode) broken =
        lcd_json_parse_text("{\"defects\": [{\"x\": -1, \"y\": 0}]}", NULL);
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_defects_from_json(broken, &error));
    lcd_assert_contains(error->message, ".x");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/screen-facts/monitor-warnings", test_monitor_warnings);
    g_test_add_func("/screen-facts/channel-of-column", test_channel_of_column);
    g_test_add_func("/screen-facts/defect-record", test_defect_record);
    return g_test_run();
}
