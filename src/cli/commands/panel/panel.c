#include "cli/command.h"
#include "cli/output.h"
#include "core/base/json-write.h"
#include "core/panel/panel-compare.h"
#include "core/panel/panel-contradictions.h"
#include "core/panel/panel-identify.h"
#include "core/panel/panel-search.h"
#include "core/panel/panel-summary.h"

#include <glib/gi18n.h>

static void print_list_json(const GPtrArray *entries, const GPtrArray *problems)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    lcd_json_begin_array(json, "panels");
    for (guint i = 0; i < entries->len; i++) {
        const LcdPanelEntry *entry = entries->pdata[i];
        json_builder_begin_object(json);
        lcd_json_add_string(json, "id", entry->id);
        lcd_json_add_string(json, "vendor", entry->vendor);
        lcd_json_add_string(json, "model", entry->model);
        lcd_json_add_int(json, "hactive", entry->hactive);
        lcd_json_add_int(json, "vactive", entry->vactive);
        lcd_json_add_bool(json, "can_be_powered", entry->can_be_powered);
        lcd_json_add_string(json, "file", entry->built_in ? NULL : entry->path);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    lcd_json_begin_array(json, "skipped");
    for (guint i = 0; i < problems->len; i++) {
        const LcdPanelProblem *problem = problems->pdata[i];
        json_builder_begin_object(json);
        lcd_json_add_string(json, "file", problem->path);
        lcd_json_add_string(json, "message", problem->message);
        json_builder_end_object(json);
    }
    lcd_print_json(json_builder_end_object(json_builder_end_array(json)));
}

static void print_list(const GPtrArray *entries)
{
    g_autoptr(LcdTable) table = lcd_table_new();
    lcd_table_add_row(table, _("Id"), _("Vendor"), _("Model"), _("Resolution"), "", NULL);
    for (guint i = 0; i < entries->len; i++) {
        const LcdPanelEntry *entry = entries->pdata[i];
        g_autofree char *size = g_strdup_printf("%d×%d", entry->hactive, entry->vactive);
        g_autofree char *remark = lcd_panel_entry_remark(entry);
        lcd_table_add_row(table, entry->id, entry->vendor, entry->model, size, remark, NULL);
    }
    lcd_table_print(table);
}

static LcdExit run_list(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    if (!lcd_call_parse(call, &error, NULL))
        return lcd_exit_for_error(error);
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    g_autoptr(GPtrArray) entries =
        lcd_panel_search(library, call->arguments[0] ? call->arguments[0] : "");
    if (call->json)
        print_list_json(entries, library->problems);
    else
        print_list(entries);
    for (guint i = 0; i < library->problems->len; i++)
        lcd_print_note(_("Skipped %s"), ((LcdPanelProblem *)library->problems->pdata[i])->message);
    return LCD_EXIT_OK;
}

/* A table of one cell a line, which keeps a file's control characters from the terminal. */
static void print_text(const char *text)
{
    g_autoptr(LcdTable) table = lcd_table_new();
    g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", -1);
    for (char **line = lines; *line != NULL; line++)
        lcd_table_add_row(table, *line, NULL);
    lcd_table_print(table);
}

static void print_heading(const char *title, const char *source)
{
    g_autofree char *heading = g_strdup_printf(source ? "\n%s (%s)" : "\n%s", title, source);
    print_text(heading);
}

static void add_note_rows(LcdTable *table, const char *note)
{
    g_auto(GStrv) lines = g_strsplit(note ? note : "", "\n", -1);
    for (char **line = lines; *line != NULL; line++)
        lcd_table_add_row(table, "", "", *line, NULL);
}

static void print_section(const LcdSummarySection *section)
{
    print_heading(section->title, section->source);
    print_text(section->note);
    g_autoptr(LcdTable) table = lcd_table_new();
    for (guint i = 0; i < section->rows->len; i++) {
        const LcdSummaryRow *row = &g_array_index(section->rows, LcdSummaryRow, i);
        g_autofree char *value =
            g_strdup_printf(row->assumed ? _("%s (assumed)") : "%s", row->value);
        lcd_table_add_row(table, "", row->title, value, NULL);
        add_note_rows(table, row->note);
    }
    lcd_table_print(table);
}

static void print_pins(const LcdConnector *connector)
{
    g_autofree char *source = lcd_panel_describe_source(connector->source);
    print_heading(connector->name ? connector->name : _("Connector"), source);
    g_autoptr(LcdTable) table = lcd_table_new();
    for (guint i = 0; i < connector->pins->len; i++) {
        const LcdPin *pin = &g_array_index(connector->pins, LcdPin, i);
        g_autofree char *number = g_strdup_printf("%2d", pin->number);
        lcd_table_add_row(table, "", number, pin->name, pin->note ? pin->note : "", NULL);
    }
    lcd_table_print(table);
}

static void print_panel(const LcdPanel *panel)
{
    g_autofree char *name = g_strdup_printf("%s %s (%s)", panel->vendor, panel->model, panel->id);
    g_autofree char *warning = lcd_panel_high_voltage_warning(panel);
    g_autoptr(GError) refusal = NULL;
    print_text(name);
    print_text(panel->origin);
    print_text(warning);
    if (!lcd_panel_can_be_powered(panel, &refusal))
        print_text(refusal->message);

    g_autoptr(GArray) sections = lcd_panel_summarize(panel);
    for (guint i = 0; i < sections->len; i++)
        print_section(&g_array_index(sections, LcdSummarySection, i));
    for (guint i = 0; i < panel->connectors->len; i++)
        print_pins(&g_array_index(panel->connectors, LcdConnector, i));

    g_autoptr(GPtrArray) contradictions = lcd_panel_find_contradictions(panel);
    if (contradictions->len > 0)
        print_heading(_("Figures that disagree"), NULL);
    lcd_print_checks(contradictions);
}

static LcdExit run_show(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdPanel) panel =
        lcd_call_parse(call, &error, NULL) ? lcd_panel_find(call->arguments[0], &error) : NULL;
    if (panel == NULL)
        return lcd_exit_for_error(error);
    if (call->json) {
        g_autofree char *text = lcd_json_to_text(panel->document);
        lcd_print("%s", text);
    } else {
        print_panel(panel);
    }
    return LCD_EXIT_OK;
}

static void add_label(JsonBuilder *json, const LcdLabel *label)
{
    for (guint i = 0; i < label->facts->len; i++) {
        const LcdLabelFact *fact = &g_array_index(label->facts, LcdLabelFact, i);
        lcd_json_add_string(json, fact->id, fact->meaning);
    }
    if (label->years->len > 0) {
        lcd_json_begin_object(json, "date");
        lcd_json_begin_array(json, "years");
        for (guint i = 0; i < label->years->len; i++)
            json_builder_add_int_value(json, g_array_index(label->years, int, i));
        json_builder_end_array(json);
        lcd_json_add_int(json, "month", label->month);
        lcd_json_add_int(json, "day", label->day);
        lcd_json_add_bool(json, "ambiguous", label->years->len > 1);
        json_builder_end_object(json);
    }
    lcd_json_add_strings(json, "warnings", label->warnings);
}

static void print_identity_json(const LcdIdentity *identity)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    lcd_json_add_string(json, "panel", identity->panel ? identity->panel->id : NULL);
    lcd_json_add_string(json, "model", identity->panel ? identity->panel->model : NULL);
    g_autoptr(GPtrArray) ids = g_ptr_array_new();
    for (guint i = 0; i < identity->candidates->len; i++)
        g_ptr_array_add(ids, ((LcdPanelEntry *)identity->candidates->pdata[i])->id);
    lcd_json_add_strings(json, "candidates", ids);
    if (identity->label != NULL)
        add_label(json, identity->label);
    lcd_print_json(json_builder_end_object(json));
}

static LcdExit run_identify(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    if (!lcd_call_parse(call, &error, NULL))
        return lcd_exit_for_error(error);
    g_autofree char *text = g_strjoinv(" ", call->arguments);
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    g_autoptr(LcdIdentity) identity = lcd_panel_identify(library, text, &error);
    if (identity == NULL)
        return lcd_exit_for_error(error);
    if (call->json) {
        print_identity_json(identity);
    } else {
        g_autofree char *description = lcd_identity_describe(identity);
        print_text(description);
    }
    return LCD_EXIT_OK;
}

static void print_comparison_json(const LcdComparison *comparison, const LcdPanel *replacement,
                                  const LcdPanel *original)
{
    JsonNode *checks = lcd_checks_to_json(comparison->checks);
    for (guint i = 0; i < comparison->rows->len; i++) {
        const LcdComparisonRow *row = &g_array_index(comparison->rows, LcdComparisonRow, i);
        JsonObject *check = json_array_get_object_element(json_node_get_array(checks), i);
        json_object_set_boolean_member(check, "danger", row->danger);
        json_object_set_string_member(check, "replacement", row->replacement);
        json_object_set_string_member(check, "original", row->original);
    }
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    lcd_json_add_string(json, "verdict", lcd_verdict_id(comparison->verdict));
    lcd_json_add_string(json, "replacement", replacement->id);
    lcd_json_add_string(json, "original", original->id);
    lcd_json_add_node(json, "checks", checks);
    lcd_print_json(json_builder_end_object(json));
}

static void add_side_row(LcdTable *table, const LcdPanel *panel, const char *side)
{
    g_auto(GStrv) lines = g_strsplit(side, "\n", -1);
    g_autofree char *joined = g_strjoinv("; ", lines);
    lcd_table_add_row(table, "", panel->model, joined, NULL);
}

static void print_comparison(const LcdComparison *comparison, const LcdPanel *replacement,
                             const LcdPanel *original)
{
    g_autofree char *answer = lcd_comparison_describe(comparison, replacement, original);
    print_text(answer);
    lcd_print("\n");
    g_autoptr(LcdTable) table = lcd_table_new();
    for (guint i = 0; i < comparison->rows->len; i++) {
        const LcdComparisonRow *row = &g_array_index(comparison->rows, LcdComparisonRow, i);
        lcd_table_add_row(table, row->danger ? _("Danger") : lcd_verdict_label(row->check->verdict),
                          row->check->title, row->check->message, NULL);
        add_side_row(table, replacement, row->replacement);
        add_side_row(table, original, row->original);
    }
    lcd_table_print(table);
    lcd_print_verdict(comparison->verdict);
}

static LcdExit run_compare(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdPanel) replacement =
        lcd_call_parse(call, &error, NULL) ? lcd_panel_find(call->arguments[0], &error) : NULL;
    g_autoptr(LcdPanel) original = replacement ? lcd_panel_find(call->arguments[1], &error) : NULL;
    if (original == NULL)
        return lcd_exit_for_error(error);
    g_autoptr(LcdComparison) comparison = lcd_panel_compare(replacement, original);
    if (call->json)
        print_comparison_json(comparison, replacement, original);
    else
        print_comparison(comparison, replacement, original);
    return lcd_exit_for_verdict(comparison->verdict);
}

const LcdCommand lcd_panel_commands[] = {
    {"panel list", "[SEARCH]", N_("List the panels, or those that suit a search"), 0, 1, TRUE,
     run_list},
    {"panel show", "PANEL", N_("Show a panel’s figures, notes and pinout"), 1, 1, TRUE, run_show},
    {"panel identify", "TEXT", N_("Decode a scanned label"), 1, G_MAXINT, TRUE, run_identify},
    {"panel compare", "REPLACEMENT ORIGINAL", N_("Say whether one panel can replace another"), 2, 2,
     TRUE, run_compare},
    {NULL},
};
