#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "hw/board.h"
#include "support/test.h"

#define SENSOR "'sensors': {'panel': {'chip': 'ina226', 'address': '0x40', 'shunt_ohms': 0.02}}"

static const struct {
    const char *members, *message;
    gboolean only_loader_knows;
} faults[] = {
    {"'pin': {}", "“pin”: Unknown name"},
    {"'pins': {'alert': {'pin': 'AD1', 'active': 'low'}}", "AD1 carries I²C"},
    {"'pins': {'alert': {'pin': 'AC8', 'active': 'low'}}", "“AC8” is not one of"},
    {"'pins': {'panel_supply': {'pin': 'AC0'}}", "“pins.panel_supply.active”"},
    {"'sensors': {'panel': {'chip': 'ina226', 'address': 64}}", "shunt_ohms"},
    {"'sensors': {'panel': {'chip': 'ina226', 'address': 64, 'shunt_ohms': 20}}", "out of range"},
    {"'sensors': {'supply': {'chip': 'ina226', 'address': '44'}}", "from \"0x40\" to \"0x4F\""},
    {"'sensors': {'supply': {'chip': 'ina226', 'address': 40}}", "from \"0x40\" to \"0x4F\""},
    {"'pwm': {'chip': 'emc2301', 'address': '0x2F', 'active': 'low', 'channel': 1}", "channel"},
    {"'scaler': {'chip': 'rtd2660', 'overlay_trim_x': 6}", "multiple of 4"},
    {"'bus': {'ddc_hz': 400000}", "out of range"},
    {"'pins': {'panel_supply': {'pin': 'AC0', 'active': 'low'},"
     " 'alert': {'pin': 'AC0', 'active': 'low'}}",
     "“panel_supply” already has AC0", TRUE},
    {SENSOR ", 'pwm': {'chip': 'pca9685', 'address': '0x40', 'active': 'high'}",
     "“panel” already has 0x40", TRUE},
    {"'scaler': {'chip': 'rtd2660'}, 'sensors': {'supply': {'chip': 'ina226', 'address': '0x4B'}}",
     "“scaler” already has 0x4B", TRUE},
    {"'scaler': {'chip': 'rtd2660'}, 'bus': {'ddc_hz': 10000}", "out of range", TRUE},
    {"'scaler': {'chip': 'rtd2660'}, 'bus': {'ddc': false}", "needs the DDC bus", TRUE},
};

static char *profile(const char *id, const char *members)
{
    return g_strdelimit(g_strdup_printf("{'format_version': 1, 'id': '%s', %s}\n", id, members),
                        "'", '"');
}

static LcdBoard *load(const char *members, GError **error)
{
    g_autofree char *text = profile("mine", members);
    g_autoptr(JsonNode) document = lcd_json_parse_text(text, NULL);
    return lcd_board_new_from_json(document, error);
}

static void test_reference(void)
{
    g_autoptr(LcdBoard) board = lcd_board_find(NULL, NULL);
    g_assert_cmpstr(board->id, ==, "reference");
    g_assert_cmphex(lcd_board_set_signal(board, LCD_SIGNAL_BACKLIGHT_ENABLE, TRUE, 0x0F00), ==,
                    0x0B00);
    g_assert_true(lcd_board_signal_is_on(board, LCD_SIGNAL_ALERT, 0xEFFF));
    g_assert_cmphex(board->sensors[LCD_RAIL_SUPPLY].address, ==, 0x44);
    g_assert_cmpfloat(board->sensors[LCD_RAIL_BACKLIGHT].shunt_ohms, ==, 0.01);
    g_assert_cmpfloat(board->max_amps, ==, 5);
    g_assert_cmpint(lcd_board_video_source(board)->clock_hz.max, ==, 170000000);

    g_autoptr(LcdBoard) power_only = lcd_board_find("Power-Only", NULL);
    g_assert_null(lcd_board_video_source(power_only));
}

static void test_ungated_ddc_slows_all(void)
{
    g_autoptr(LcdBoard) board = load(SENSOR ", 'bus': {'ddc': true}", NULL);
    g_assert_cmpint(board->bus.local_hz, ==, 80000);
}

static void test_faults(void)
{
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(load(faults[i].members, &error));
        g_assert_error(error, LCD_ERROR, LCD_ERROR_INPUT);
        lcd_assert_contains(error->message, faults[i].message);
    }
}

static void test_schema(void)
{
    g_autoptr(GString) documents = g_string_new(NULL), expected = g_string_new(NULL);
    g_autoptr(GPtrArray) boards = lcd_board_list(NULL);
    g_autofree char *example = lcd_test_source_path("docs/examples/my-board.json");
    g_ptr_array_add(boards, lcd_board_find(example, NULL));
    for (guint i = 0; i < boards->len; i++) {
        g_autofree char *line = lcd_json_to_line(((LcdBoard *)boards->pdata[i])->document);
        g_string_append_printf(documents, "%s\n", line);
        g_string_append_c(expected, '1');
    }
    for (gsize i = 0; i < G_N_ELEMENTS(faults); i++) {
        g_autofree char *line = profile("mine", faults[i].members);
        g_string_append(documents, line);
        g_string_append_c(expected, faults[i].only_loader_knows ? '1' : '0');
    }

    g_autofree char *script = lcd_test_source_path("tests/panel/validate.py");
    g_autofree char *schema = lcd_test_source_path("data/boards/board.schema.json");
    if (!lcd_test_has_program("/usr/bin/python3"))
        return;
    g_autoptr(LcdTestRun) run =
        lcd_test_run((const char *[]){"/usr/bin/python3", script, schema, NULL}, documents->str);
    if (strstr(run->err, "ModuleNotFoundError") != NULL)
        g_test_skip("python3-jsonschema is not installed");
    else
        g_assert_cmpstr(g_strchomp(run->out), ==, expected->str);
}

static void store(const char *name, const char *text)
{
    g_autofree char *path = lcd_file_data_path(name);
    g_assert_true(lcd_file_store(path, text, -1, NULL));
}

static void test_users_boards(void)
{
    g_autofree char *mine = profile("mine", SENSOR), *impostor = profile("reference", SENSOR);
    store("boards/a.json", mine);
    store("boards/b.json", impostor);
    store("boards/c.json", "{\"format_version\": 2}");

    g_autoptr(LcdTestRun) list = lcd_test_cli("board list --json");
    g_assert_cmpint(list->status, ==, 0);
    g_assert_cmpstr(lcd_test_json_string(list->json, "boards.4.id"), ==, "mine");
    g_assert_null(lcd_test_json(list->json, "boards.5"));
    lcd_assert_contains(list->err, "b.json: another board already has the id “reference”");
    lcd_assert_contains(list->err, "c.json: It has format version 2");

    g_autoptr(LcdTestRun) show = lcd_test_cli("board show mine");
    lcd_assert_contains(show->out, "INA226 0x40");
    lcd_assert_contains(show->out, "20 mΩ");

    g_autoptr(LcdTestRun) unknown = lcd_test_cli("board show yours");
    g_assert_cmpint(unknown->status, ==, 2);
    lcd_assert_contains(unknown->err, "reference, power-only, watch, ddc-only, mine");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/board/reference", test_reference);
    g_test_add_func("/board/ungated-ddc-slows-all", test_ungated_ddc_slows_all);
    g_test_add_func("/board/faults", test_faults);
    g_test_add_func("/board/schema", test_schema);
    g_test_add_func("/board/users-boards", test_users_boards);
    return g_test_run();
}
