#include "core/panel/panel-compare.h"
#include "core/panel/panel-contradictions.h"
#include "core/panel/panel-summary.h"
#include "panel/edits.h"

#define HGE "m215hge-l31"
#define CGE "m190cge-l20"
#define HCJ "g215hcj-lh1"
#define AUO "m215hw01-v7"
#define UHD "m315djj-q01"

static const char *outcome(const LcdComparison *comparison, const char *id)
{
    for (guint i = 0; i < comparison->rows->len; i++) {
        const LcdComparisonRow *row = &g_array_index(comparison->rows, LcdComparisonRow, i);
        if (g_str_equal(row->check->id, id))
            return row->danger ? "danger" : lcd_verdict_id(row->check->verdict);
    }
    return NULL;
}

static void test_topics(void)
{
    static const struct {
        const char *replacement, *edits, *original, *topic, *outcome;
    } cases[] = {
        {HGE, "", UHD, "supply", "danger"},
        {UHD, "", HGE, "supply", "fail"},
        {HGE, "supply.volts.min=4.75", HGE, "supply", "warn"},
        {"t215hvn01", "", HGE, "supply", "inconclusive"},
        {HGE, "", AUO, "supply", "pass"},
        {HGE, "", HCJ, "current", "warn"},
        {HCJ, "", HGE, "current", "pass"},
        {UHD, "", HGE, "pinout", "danger"},
        {HGE, "connectors.0.pins.27.signal=\"ground\"", HGE, "pinout", "danger"},
        {HGE, "connectors.0.pins.14.signal=\"even1+\"", HGE, "pinout", "fail"},
        {AUO, "", CGE, "pinout", "pass"},
        {AUO, "", HGE, "connector", "pass"},
        {AUO, "connectors.0.mating_part=", HGE, "connector", "warn"},
        {HGE, "", AUO, "backlight", "danger"},
        {HCJ, "", HGE, "backlight", "danger"},
        {HGE, "", CGE, "backlight", "danger"}, /* 65 mA into strings that take 52.5 mA */
        {CGE, "", HGE, "backlight", "warn"},
        {HCJ, "backlight.duty_rules.0.min_duty_percent=10", HCJ, "backlight", "warn"},
        {HCJ, "backlight.duty_rules=[{\"from_hz\": 1000, \"min_duty_percent\": 20}]", HCJ,
         "backlight", "warn"},
        {HCJ, "connectors.1.pins.0.signal=\"ground\"", HCJ, "backlight", "danger"},
        {HGE, "link.mapping=\"jeida\"", HGE, "mapping", "fail"},
        {HCJ, "", HGE, "mapping", "inconclusive"},
        {"b101aw03", "", "bp101wx1-100", "mapping", "warn"},
        {HGE, "link.channels=1", HGE, "interface", "fail"},
        {CGE, "", HGE, "resolution", "fail"},
        {HGE, "", HCJ, "timing", "pass"},
        {HCJ, "", HGE, "timing", "warn"},
        {HGE, "timing.vtotal={\"min\": 1300, \"max\": 1400}", HCJ, "timing", "fail"},
        /* Each range overlaps, but 97 MHz is too fast for 1150×1220 at 60 Hz. */
        {HGE, "timing.clock_mhz={\"min\": 97}; timing.refresh_hz.max=60", HCJ, "timing", "fail"},
        {HGE, "", "t215hvn01", "timing", "pass"},
        {"t215hvn01", "", HGE, "timing", "inconclusive"},
        {HCJ, "", HGE, "sync", "warn"},
        {HGE, "", CGE, "sequence", "warn"},
        {HGE, "sequence.vcc-fall.ms.max=5", HCJ, "sequence", "fail"},
        {UHD, "", HGE, "sequence", "inconclusive"},
        {HGE, "", CGE, "outline", "fail"},
        {HCJ, "", HGE, "outline", "warn"},
        {HGE, "", AUO, "outline", "pass"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_test_message("%s for %s: %s", cases[i].replacement, cases[i].original, cases[i].topic);
        g_autoptr(LcdPanel) ours = lcd_test_edited_panel(cases[i].replacement, cases[i].edits);
        g_autoptr(LcdPanel) theirs = lcd_test_panel(cases[i].original);
        g_autoptr(LcdComparison) comparison = lcd_panel_compare(ours, theirs);
        g_assert_cmpstr(outcome(comparison, cases[i].topic), ==, cases[i].outcome);
    }
}

static void drop_some(JsonNode *node, GRand *random)
{
    if (JSON_NODE_HOLDS_ARRAY(node)) {
        JsonArray *items = json_node_get_array(node);
        for (guint i = 0; i < json_array_get_length(items); i++)
            drop_some(json_array_get_element(items, i), random);
        return;
    }
    if (!JSON_NODE_HOLDS_OBJECT(node))
        return;
    static const char *const needed[] = {
        "format_version", "id",      "vendor",           "model",     "link", "interface",
        "bits",           "size",    "hactive",          "vactive",   "role", "number",
        "name",           "signal",  "pattern",          "about",     "text", "format",
        "first_year",     "from_hz", "min_duty_percent", "day_codes", NULL};
    JsonObject *object = json_node_get_object(node);
    g_autoptr(GList) keys = json_object_get_members(object);
    for (const GList *key = keys; key != NULL; key = key->next) {
        if (g_str_equal(key->data, "default_timing"))
            continue;
        if (!g_strv_contains(needed, key->data) && g_rand_int_range(random, 0, 5) == 0)
            json_object_remove_member(object, key->data);
        else
            drop_some(json_object_get_member(object, key->data), random);
    }
}

/* Whatever a file leaves out, a 5 V panel never passes on a 12 V supply, nor the reverse. */
static void test_sparse_files(void)
{
    const char *const five_volt[] = {HGE, CGE, HCJ, AUO};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 200; round++) {
        LcdPanel *panels[2];
        for (int i = 0; i < 2; i++) {
            const gboolean is_uhd = round % 3 == i;
            g_autoptr(JsonNode) document =
                lcd_test_edited(is_uhd ? UHD : five_volt[g_rand_int_range(random, 0, 4)], "");
            drop_some(document, random);
            panels[i] = lcd_panel_new_from_json(document, NULL);
            g_assert_nonnull(panels[i]);
            g_array_unref(lcd_panel_summarize(panels[i]));
            g_ptr_array_unref(lcd_panel_find_contradictions(panels[i]));
        }
        g_autoptr(LcdComparison) comparison = lcd_panel_compare(panels[0], panels[1]);
        if (round % 3 < 2)
            g_assert_cmpstr(outcome(comparison, "supply"), !=, "pass");
        lcd_panel_unref(panels[0]);
        lcd_panel_unref(panels[1]);
    }
}

static void test_command(void)
{
    g_autoptr(LcdTestRun) run = lcd_test_cli("panel compare " HGE " " CGE " --json");
    g_assert_cmpint(run->status, ==, 1);
    g_assert_cmpstr(lcd_test_json_string(run->json, "verdict"), ==, "fail");
    g_assert_cmpstr(lcd_test_json_string(run->json, "checks.0.id"), ==, "backlight");
    g_assert_true(json_node_get_boolean(lcd_test_json(run->json, "checks.0.danger")));
    g_assert_cmpstr(lcd_test_json_string(run->json, "checks.resolution.original"), ==, "1440×900");

    g_autoptr(LcdTestRun) same = lcd_test_cli("panel compare " HGE " M215HGE-L31");
    g_assert_cmpint(same->status, ==, 0);
    lcd_assert_contains(same->out, "M215HGE-L31 can replace M215HGE-L31.");

    g_autoptr(LcdTestRun) unknown = lcd_test_cli("panel compare " HGE " nonesuch");
    g_assert_cmpint(unknown->status, ==, 2);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/compare/topics", test_topics);
    g_test_add_func("/compare/sparse-files", test_sparse_files);
    g_test_add_func("/compare/command", test_command);
    return g_test_run();
}
