#include "core/base/error.h"
#include "core/base/json-write.h"
#include "core/panel/panel-contradictions.h"
#include "core/panel/panel-draft.h"
#include "panel/edits.h"

static void test_bad_files(void)
{
    static const char *const cases[][2] = {
        {"format_version=2", "newer LCDbench"},
        {"id=\"../escape\"", "“id”"},
        {"model=\"\"", "“model”: This value is missing"},
        {"supply.volts.maks=5.5", "“supply.volts.maks”: Unknown name"},
        {"supply.volts.max=\"5.5\"", "“supply.volts.max”: Expected a number"},
        {"timing.clock_mhz.typ=74250000", "“timing.clock_mhz.typ”: 74250000 is out of range"},
        {"timing.htotal.min=1050.5", "not a whole number"},
        {"link.channels=3", "3 is not one of: 1, 2, 4."},
        {"default_timing=", "“default_timing.clock_hz”: This value is missing"},
        {"connectors.0.pins.3.signal=", "“connectors[0].pins[3].signal”"},
        {"labels.0.driver_ics.1=5", "“labels[0].driver_ics.1”"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(JsonNode) document = lcd_test_edited("m215hge-l31", cases[i][0]);
        g_autoptr(GError) error = NULL;
        g_assert_null(lcd_panel_new_unchecked(document, &error));
        lcd_assert_contains(error->message, cases[i][1]);
    }
}

/* What fails is refused for use, but the editor still opens it. */
static void test_contradictions(void)
{
    static const char *const cases[][3] = {
        {"supply.volts.max=12", "supply.volts", "fail"},
        {"supply.volts.min=5.6; supply.volts.typ=", "supply.volts", "fail"},
        {"supply.volts.typ=3.3", "supply.volts", "fail"},
        {"supply.currents.1.amps.max=0.1", "supply.currents", "fail"},
        {"timing.htotal.max=1000", "timing.htotal", "fail"},
        {"sequence.vcc-fall.ms.min=200", "sequence.vcc-fall", "fail"},
        {"backlight.volts.max=24", "backlight.volts", "fail"},
        {"backlight.duty_rules.1.from_hz=100", "backlight.duty_rules", "fail"},
        {"connectors.0.pins.1.number=1", "connectors", "fail"},
        {"optics.white_x.max=0.2", "optics.white_x", "fail"},
        {"supply.volts.min=3", "supply.volts", "warn"},
        {"supply.dip_min_volts=4.8", "supply.dip_min_volts", "warn"},
        {"supply.currents.0.amps.max=96", "supply.currents", "warn"},
        {"timing.htotal={\"min\": 2100, \"max\": 2300}", "timing.htotal", "warn"},
        {"timing.vtotal.min=30", "timing.vtotal", "warn"},
        {"timing.clock_mhz={\"min\": 117, \"max\": 196}", "timing.clock_mhz", "warn"},
        {"timing.clock_period_ns.typ=6.73", "timing.clock_period_ns", "warn"},
        {"default_timing.hback=10", "default_timing", "warn"},
        {"timing.fixed=true", "timing.fixed", "warn"},
        {"supply.currents.0.pattern=\"wite\"", "supply.currents", "warn"},
        {"connectors.0.pins=[{\"number\": 1, \"name\": \"V\", \"signal\": \"VDD\"}]", "connectors",
         "warn"},
        {"size.diagonal_inch=24", "size.diagonal_inch", "warn"},
        {"size.outline_height_mm=200", "size.outline_width_mm", "warn"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s", cases[i][0]);
        g_autoptr(JsonNode) document = lcd_test_edited("g215hcj-lh1", cases[i][0]);
        g_autoptr(LcdPanel) opened = lcd_panel_new_unchecked(document, NULL);
        g_autoptr(GPtrArray) found = lcd_panel_find_contradictions(opened);
        lcd_assert_verdict(found, cases[i][1], cases[i][2]);
        g_autoptr(LcdPanel) used = lcd_panel_new_from_json(document, NULL);
        g_assert_cmpint(used == NULL, ==, g_str_equal(cases[i][2], "fail"));
    }
}

static void test_powering_needs_supply_and_channels(void)
{
    static const char *const cases[][2] = {
        {"", "the supply voltage and the channel count"},
        {"supply.volts={\"min\": 3, \"max\": 3.6}", "lacks the channel count"},
        {"link.channels=1; supply.volts.typ=3.3", "the lowest and highest supply voltage"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdPanel) panel = lcd_test_edited_panel("b101aw03", cases[i][0]);
        g_autoptr(GError) error = NULL;
        g_assert_false(lcd_panel_can_be_powered(panel, &error));
        g_assert_error(error, LCD_ERROR, LCD_ERROR_REFUSED);
        lcd_assert_contains(error->message, cases[i][1]);
    }
}

static void test_missing_figures_are_assumed(void)
{
    g_autoptr(LcdPanel) panel =
        lcd_test_edited_panel("m190cge-l20", "sequence.off-time=; link.mapping=");
    g_assert_true(panel->sequence[LCD_INTERVAL_OFF_TIME].assumed);
    g_assert_cmpfloat(panel->sequence[LCD_INTERVAL_OFF_TIME].ms.min, ==, 1000);
    g_assert_false(panel->sequence[LCD_INTERVAL_VCC_FALL].assumed);
    g_assert_false(panel->sequence[LCD_INTERVAL_CONVERTER_RISE].present);
    g_assert_true(panel->mapping_assumed);
}

static void test_draft_keeps_everything(void)
{
    g_autoptr(LcdPanel) panel = lcd_test_panel("m215hge-l31");
    g_autofree char *before = lcd_json_to_text(panel->document);
    g_autoptr(JsonNode) draft = lcd_draft_new_from_document(panel->document);
    JsonObject *root = json_node_get_object(draft);
    JsonObject *volts = lcd_draft_group(lcd_draft_group(root, "supply"), "volts");
    lcd_draft_set_number(volts, "min", NAN);
    lcd_draft_set_number(volts, "min", 4.5);
    lcd_draft_set_text(root, "compatible", "  ");
    lcd_draft_group(lcd_draft_group(root, "timing"), "hfront");
    json_array_add_object_element(lcd_draft_list(root, "notes"), json_object_new());

    g_autoptr(JsonNode) finished = lcd_draft_finish(draft);
    g_autofree char *after = lcd_json_to_text(finished);
    g_assert_cmpstr(after, ==, before);

    lcd_draft_set_number(volts, "min", 4.75);
    g_assert_cmpfloat(lcd_test_json_number(panel->document, "supply.volts.min"), ==, 4.5);
}

static void test_draft_from_nothing(void)
{
    g_autoptr(JsonNode) draft = lcd_draft_new();
    g_assert_false(lcd_draft_derive_timing(draft, NULL));
    lcd_test_edit(draft, "vendor=\"V\"; model=\"XY190 V.2\"; link.bits=8; link.channels=2; "
                         "size.hactive=1440; timing.htotal.typ=800; timing.vtotal.typ=926; "
                         "timing.refresh_hz.typ=60");
    g_autoptr(GPtrArray) missing = lcd_draft_check(draft);
    g_assert_cmpstr(lcd_checks_find(missing, "size.vactive")->title, ==, "Size › Lines");

    lcd_test_edit(draft, "size.vactive=900");
    g_assert_true(lcd_draft_derive_timing(draft, NULL));
    g_autoptr(GPtrArray) none = lcd_draft_check(draft);
    g_assert_cmpuint(none->len, ==, 0);
    g_autoptr(JsonNode) document = lcd_draft_finish(draft);
    g_autoptr(LcdPanel) panel = lcd_panel_new_from_json(document, NULL);
    g_assert_cmpstr(panel->id, ==, "xy190-v-2");
    g_assert_cmpint(panel->default_timing.clock_hz, ==, 88896000);
    g_assert_cmpint(lcd_timing_htotal(&panel->default_timing), ==, 1600);
    g_assert_cmpint(lcd_timing_vtotal(&panel->default_timing), ==, 926);
}

static void test_show(void)
{
    g_autoptr(LcdTestRun) json = lcd_test_cli("panel show 'm215HW01 v7' --json");
    g_autoptr(LcdPanel) panel = lcd_test_panel("m215hw01-v7");
    g_assert_true(json_node_equal(json->json, panel->document));

    g_autofree char *path = lcd_test_write("mine.json", json->out, -1);
    g_autoptr(LcdTestRun) table = lcd_test_cli("panel show %s", path);
    g_assert_cmpint(table->status, ==, 0);
    lcd_assert_contains(table->out, "High voltage: 1780 V");
    lcd_assert_contains(table->out, "VESA (assumed)");
    lcd_assert_contains(table->out, "Timing limits (Datasheet section 6.4)");

    g_autofree char *cut = lcd_test_write("cut.json", json->out, 200);
    g_autoptr(LcdTestRun) broken = lcd_test_cli("panel show %s", cut);
    g_assert_cmpint(broken->status, ==, 2);
    lcd_assert_contains(broken->err, "cut.json: Broken JSON on line");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/file/bad", test_bad_files);
    g_test_add_func("/file/contradictions", test_contradictions);
    g_test_add_func("/file/powering", test_powering_needs_supply_and_channels);
    g_test_add_func("/file/assumed", test_missing_figures_are_assumed);
    g_test_add_func("/file/draft", test_draft_keeps_everything);
    g_test_add_func("/file/draft-from-nothing", test_draft_from_nothing);
    g_test_add_func("/file/show", test_show);
    return g_test_run();
}
