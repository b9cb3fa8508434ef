/* The JSON Schema and the loader must take and refuse the same files. */
#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "core/base/number.h"
#include "core/panel/panel-fields.h"
#include "core/panel/panel-library.h"
#include "panel/edits.h"

/* The least that a file needs, and one item of each list. */
static const char base[] =
    "{\"format_version\": 1, \"id\": \"a\", \"vendor\": \"V\", \"model\": \"M\","
    " \"size\": {\"hactive\": 8, \"vactive\": 8}, \"link\": {\"interface\": \"lvds\", \"bits\": 8},"
    " \"default_timing\": {\"clock_hz\": 9, \"hactive\": 8, \"hfront\": 1, \"hsync\": 1,"
    " \"hback\": 1, \"vactive\": 8, \"vfront\": 1, \"vsync\": 1, \"vback\": 1},"
    " \"connectors\": [{\"role\": \"signal\","
    " \"pins\": [{\"number\": 1, \"name\": \"V\", \"signal\": \"vcc\"}]}],"
    " \"supply\": {\"currents\": [{\"pattern\": \"white\"}]},"
    " \"backlight\": {\"duty_rules\": [{\"from_hz\": 1, \"min_duty_percent\": 1}]},"
    " \"labels\": [{\"format\": \"ymd\", \"first_year\": 2001,"
    " \"day_codes\": \"123456789ABCDEFGHIJKLMNOPQRSTUV\"}],"
    " \"notes\": [{\"about\": \"id\", \"text\": \"T\"}]}";

/* One character for each document; NULL if the validator is not installed. */
static char *ask_schema(const GString *documents)
{
    g_autofree char *script = lcd_test_source_path("tests/panel/validate.py");
    g_autofree char *schema = lcd_test_source_path("panels/panel.schema.json");
    const char *const pythons[] = {"/usr/bin/python3", "python3"};
    for (gsize i = 0; i < G_N_ELEMENTS(pythons); i++) {
        g_autofree char *python = g_find_program_in_path(pythons[i]);
        g_autoptr(LcdTestRun) probe =
            python ? lcd_test_run((const char *[]){python, "-c", "import jsonschema", NULL}, NULL)
                   : NULL;
        if (probe == NULL || probe->status != 0)
            continue;
        g_autoptr(LcdTestRun) run =
            lcd_test_run((const char *[]){python, script, schema, NULL}, documents->str);
        g_assert_cmpint(run->status, ==, 0);
        return g_strdup(g_strchomp(run->out));
    }
    g_test_skip("python3-jsonschema is not installed");
    return NULL;
}

static void add_document(GString *documents, JsonNode *document)
{
    g_autofree char *line = lcd_json_to_line(document);
    g_string_append_printf(documents, "%s\n", line);
}

static void test_built_in(void)
{
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    g_autoptr(GString) documents = g_string_new(NULL);
    for (guint i = 0; i < library->entries->len; i++) {
        g_autoptr(LcdPanel) panel = lcd_panel_entry_load(library->entries->pdata[i], NULL);
        add_document(documents, panel->document);
    }
    g_autofree char *answers = ask_schema(documents);
    g_autofree char *all_valid = g_strnfill(library->entries->len, '1');
    if (answers != NULL)
        g_assert_cmpstr(answers, ==, all_valid);
}

static void add_edit(GPtrArray *edits, const char *path, const char *value)
{
    g_ptr_array_add(edits, g_strconcat(path, "=", value, NULL));
}

static void add_numbers(GPtrArray *edits, const LcdField *field, const char *path)
{
    g_autofree char *leaf = g_strconcat(path, lcd_field_is_range(field) ? ".max" : "", NULL);
    const double values[] = {field->low - 1, field->low, field->low + 0.5, field->high,
                             field->high + 1};
    for (gsize i = 0; i < G_N_ELEMENTS(values); i++)
        add_edit(edits, leaf, lcd_number_plain(values[i], 3).text);
}

static void add_edits(GPtrArray *edits, const LcdField *fields, const char *prefix)
{
    g_ptr_array_add(edits, g_strconcat(prefix, "unheard_of=1", NULL));
    for (const LcdField *field = fields; field->key != NULL; field++) {
        g_autofree char *path = g_strconcat(prefix, field->key, NULL);
        add_edit(edits, path, "");
        add_edit(edits, path, field->kind == LCD_FIELD_FLAG ? "false" : "\"Text\"");
        if (field->high > field->low)
            add_numbers(edits, field, path);
        else
            add_edit(edits, path, "1");
        for (const char *const *word = field->words; word != NULL && *word != NULL; word++)
            g_ptr_array_add(edits, g_strdup_printf("%s=\"%s\"", path, *word));
        g_autofree char *inner = g_strconcat(path, field->item_size > 0 ? ".0." : ".", NULL);
        if (field->items != NULL)
            add_edits(edits, field->items, inner);
    }
}

static void test_agreement(void)
{
    g_autoptr(GPtrArray) edits = g_ptr_array_new_with_free_func(g_free);
    add_edits(edits, lcd_panel_fields, "");
    const char *const more[] = {"format_version=2", "link.bits=7",     "link.channels=3",
                                "link.channels=8",  "optics.points=7", "supply.volts.mid=5",
                                "model=\"\"",       "id=\"a/b\"",      "$schema=\"here\""};
    for (gsize i = 0; i < G_N_ELEMENTS(more); i++)
        g_ptr_array_add(edits, g_strdup(more[i]));

    g_autoptr(GString) documents = g_string_new(NULL);
    g_autoptr(GString) loader = g_string_new(NULL);
    for (guint i = 0; i < edits->len; i++) {
        g_autoptr(JsonNode) document = lcd_json_parse_text(base, NULL);
        lcd_test_edit(document, edits->pdata[i]);
        add_document(documents, document);
        g_autoptr(LcdPanel) panel = lcd_panel_new_unchecked(document, NULL);
        g_string_append_c(loader, panel ? '1' : '0');
    }
    lcd_assert_contains(loader->str, "10");
    g_autofree char *schema = ask_schema(documents);
    for (guint i = 0; schema != NULL && i < edits->len; i++) {
        if (schema[i] != loader->str[i])
            g_test_fail_printf("They disagree on %s", (const char *)edits->pdata[i]);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/schema/built-in", test_built_in);
    g_test_add_func("/schema/agreement", test_agreement);
    return g_test_run();
}
