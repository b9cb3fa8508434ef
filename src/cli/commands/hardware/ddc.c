#include "hw/ddc.h"
#include "cli/command.h"
#include "cli/output.h"
#include "cli/shared/device-options.h"
#include "core/base/file.h"
#include "core/base/json-write.h"
#include "formats/timing/edid-summary.h"

#include <glib/gi18n.h>

#define HEX_BYTES_PER_LINE 16

/* Opening the default board moves no rail and halts no scaler, and the pin that joins its DDC
 * segment leads nowhere on a bare bridge. So one default serves both. */
static LcdBridge *open_bridge(const LcdDeviceCliOptions *options, GError **error)
{
    g_autoptr(LcdBoard) board = lcd_device_options_board(options, LCD_BOARD_DEFAULT_ID, error);
    if (board == NULL || !lcd_ddc_check_board(board, error))
        return NULL;
    return lcd_device_options_open(options, board, NULL, LCD_BRIDGE_DRIVE, error);
}

/* The start of a result: an open JSON object, or for people NULL, after any label that is due. */
static JsonBuilder *begin_result(const LcdCall *call, const LcdBridge *bridge)
{
    const gboolean simulated = lcd_bridge_transport(bridge)->simulated;
    if (!call->json) {
        if (simulated)
            lcd_print_note("%s", _("This monitor is simulated."));
        return NULL;
    }
    JsonBuilder *json = json_builder_begin_object(json_builder_new());
    lcd_json_add_bool(json, "simulated", simulated);
    return json;
}

static char *to_hex(GBytes *bytes, gboolean as_lines)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    GString *hex = g_string_new(NULL);
    for (gsize i = 0; i < size; i++) {
        g_string_append_printf(hex, "%02x", data[i]);
        if (as_lines)
            g_string_append_c(hex, (i + 1) % HEX_BYTES_PER_LINE == 0 ? '\n' : ' ');
    }
    return g_string_free(hex, FALSE);
}

static void add_edid(JsonBuilder *json, const LcdEdid *edid)
{
    lcd_json_add_string(json, "vendor", edid->vendor);
    lcd_json_add_int(json, "product", edid->product);
    lcd_json_add_string(json, "name", edid->name);
    lcd_json_add_int(json, "serial", edid->serial);
    lcd_json_add_string(json, "serial_text", edid->serial_text);
    lcd_json_add_int(json, "year", edid->year);
    lcd_json_begin_array(json, "timings");
    for (guint i = 0; i < edid->timings->len; i++)
        json_builder_add_value(
            json, lcd_timing_to_json(&g_array_index(edid->timings, LcdEdidTiming, i).timing));
    json_builder_end_array(json);
    lcd_json_add_strings(json, "warnings", edid->oddities);
}

static void print_edid(const LcdEdid *edid)
{
    g_auto(GStrv) rows = lcd_edid_summarize(edid);
    g_autoptr(LcdTable) table = lcd_table_new();
    for (char **row = rows; *row != NULL; row += 2)
        lcd_table_add_row(table, row[0], row[1], NULL);
    for (guint i = 0; i < edid->timings->len; i++) {
        g_autofree char *summary =
            lcd_edid_timing_summary(&g_array_index(edid->timings, LcdEdidTiming, i));
        lcd_table_add_row(table, _("Timing"), summary, NULL);
    }
    lcd_table_print(table);
    lcd_print("\n");
    for (guint i = 0; i < edid->oddities->len; i++)
        lcd_print_note("%s", (const char *)edid->oddities->pdata[i]);
}

/* The bytes are shown even if they are no EDID: they are the evidence. */
static LcdExit report_edid(GBytes *bytes, JsonBuilder *json)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdEdid) edid = lcd_edid_decode(bytes, &error);
    g_autofree char *hex = to_hex(bytes, json == NULL);
    if (json != NULL) {
        if (edid != NULL)
            add_edid(json, edid);
        lcd_json_add_string(json, "hex", hex);
        lcd_print_json(json_builder_end_object(json));
    } else {
        if (edid != NULL)
            print_edid(edid);
        lcd_print("%s", hex);
    }
    if (edid == NULL)
        lcd_print_note("%s", error->message);
    return edid != NULL ? LCD_EXIT_OK : LCD_EXIT_FAILED;
}

static LcdExit run_edid(LcdCall *call)
{
    g_auto(LcdDeviceCliOptions) options = {0};
    g_autofree char *output = NULL;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("Save the EDID as a binary file"),
         "OUT"},
        {NULL},
    };
    g_autoptr(GError) error = NULL;
    if (!lcd_call_parse(call, &error, lcd_device_options_entries(&options), entries, NULL))
        return lcd_exit_for_error(error);
    g_autoptr(LcdBridge) bridge = open_bridge(&options, &error);
    g_autoptr(GBytes) bytes = bridge ? lcd_ddc_read_edid(&(LcdDdc){bridge}, &error) : NULL;
    if (bytes == NULL || (output != NULL && !lcd_file_write(output, g_bytes_get_data(bytes, NULL),
                                                            g_bytes_get_size(bytes), &error)))
        return lcd_exit_for_error(error);
    g_autoptr(JsonBuilder) json = begin_result(call, bridge);
    return g_strcmp0(output, "-") == 0 ? LCD_EXIT_OK : report_edid(bytes, json);
}

static void add_control(JsonBuilder *json, guint8 code)
{
    const LcdVcpControl *control = lcd_vcp_find(code);
    lcd_json_add_int(json, "code", code);
    lcd_json_add_string(json, "id", control ? control->id : NULL);
}

static void report_value(const LcdVcpValue *value, JsonBuilder *json)
{
    g_autofree char *text = lcd_vcp_describe(value);
    if (json != NULL) {
        add_control(json, value->code);
        lcd_json_add_int(json, "value", lcd_vcp_number(value));
        lcd_json_add_int(json, "max", value->max);
        lcd_json_add_string(json, "text", text);
        lcd_print_json(json_builder_end_object(json));
        return;
    }
    const LcdVcpControl *control = lcd_vcp_find(value->code);
    lcd_print("%s (0x%02X): %s\n", control ? _(control->title) : "VCP", value->code, text);
}

static LcdExit run_get(LcdCall *call)
{
    g_auto(LcdDeviceCliOptions) options = {0};
    g_autoptr(GError) error = NULL;
    guint8 code = 0;
    if (!lcd_call_parse(call, &error, lcd_device_options_entries(&options), NULL) ||
        !lcd_vcp_parse_code(call->arguments[0], &code, &error))
        return lcd_exit_for_error(error);
    g_autoptr(LcdBridge) bridge = open_bridge(&options, &error);
    LcdVcpValue value;
    if (bridge == NULL || !lcd_ddc_get(&(LcdDdc){bridge}, code, &value, &error))
        return lcd_exit_for_error(error);
    g_autoptr(JsonBuilder) json = begin_result(call, bridge);
    report_value(&value, json);
    return LCD_EXIT_OK;
}

static LcdExit run_set(LcdCall *call)
{
    g_auto(LcdDeviceCliOptions) options = {0};
    g_autoptr(GError) error = NULL;
    guint8 code = 0;
    guint16 wanted = 0;
    if (!lcd_call_parse(call, &error, lcd_device_options_entries(&options), NULL) ||
        !lcd_vcp_parse_code(call->arguments[0], &code, &error) ||
        !lcd_vcp_check_writable(code, &error) ||
        !lcd_vcp_parse_value(code, call->arguments[1], &wanted, &error))
        return lcd_exit_for_error(error);
    g_autoptr(LcdBridge) bridge = open_bridge(&options, &error);
    LcdVcpValue value;
    gboolean verified = FALSE;
    if (bridge == NULL || !lcd_ddc_set(&(LcdDdc){bridge}, code, wanted, &value, &verified, &error))
        return lcd_exit_for_error(error);
    g_autoptr(JsonBuilder) json = begin_result(call, bridge);
    if (json != NULL)
        lcd_json_add_bool(json, "verified", verified);
    report_value(&value, json);
    if (!verified)
        lcd_print_note("%s", _("The setting was sent, but cannot be read back."));
    return LCD_EXIT_OK;
}

static void print_capabilities_json(JsonBuilder *json, const char *text, const GArray *features)
{
    lcd_json_add_string(json, "text", text);
    lcd_json_begin_array(json, "controls");
    for (guint i = 0; i < features->len; i++) {
        const LcdVcpFeature *feature = &g_array_index(features, LcdVcpFeature, i);
        json_builder_begin_object(json);
        add_control(json, feature->code);
        lcd_json_begin_array(json, "values");
        for (guint j = 0; j < feature->values->len; j++)
            json_builder_add_int_value(json, feature->values->data[j]);
        json_builder_end_object(json_builder_end_array(json));
    }
    lcd_print_json(json_builder_end_object(json_builder_end_array(json)));
}

static void print_capabilities(const char *text, const GArray *features)
{
    g_autoptr(LcdTable) table = lcd_table_new();
    for (guint i = 0; i < features->len; i++) {
        const LcdVcpFeature *feature = &g_array_index(features, LcdVcpFeature, i);
        const LcdVcpControl *control = lcd_vcp_find(feature->code);
        g_autofree char *code = g_strdup_printf("0x%02X", feature->code);
        g_autoptr(GString) choices = g_string_new(NULL);
        for (guint j = 0; j < feature->values->len; j++) {
            const guint8 value = feature->values->data[j];
            const LcdVcpChoice *choice = lcd_vcp_find_choice(feature->code, value);
            if (choice != NULL)
                g_string_append_printf(choices, "%s ", choice->id);
            else
                g_string_append_printf(choices, "0x%02X ", value);
        }
        lcd_table_add_row(table, code, control ? control->id : "", g_strchomp(choices->str), NULL);
    }
    lcd_print("%s\n\n", text);
    lcd_table_print(table);
}

static LcdExit run_capabilities(LcdCall *call)
{
    g_auto(LcdDeviceCliOptions) options = {0};
    g_autoptr(GError) error = NULL;
    if (!lcd_call_parse(call, &error, lcd_device_options_entries(&options), NULL))
        return lcd_exit_for_error(error);
    g_autoptr(LcdBridge) bridge = open_bridge(&options, &error);
    g_autofree char *text = bridge ? lcd_ddc_read_capabilities(&(LcdDdc){bridge}, &error) : NULL;
    if (text == NULL)
        return lcd_exit_for_error(error);
    g_autoptr(GArray) features = lcd_vcp_parse_capabilities(text);
    g_autoptr(JsonBuilder) json = begin_result(call, bridge);
    if (json != NULL)
        print_capabilities_json(json, text, features);
    else
        print_capabilities(text, features);
    return LCD_EXIT_OK;
}

const LcdCommand lcd_ddc_commands[] = {
    {"ddc edid", "--device DEVICE [-o OUT]", N_("Read a monitor’s EDID"), 0, 0, TRUE, run_edid},
    {"ddc capabilities", "--device DEVICE", N_("List a monitor’s controls"), 0, 0, TRUE,
     run_capabilities},
    {"ddc get", "CODE --device DEVICE", N_("Read a monitor’s control, by name or hexadecimal code"),
     1, 1, TRUE, run_get},
    {"ddc set", "CODE VALUE --device DEVICE", N_("Set a monitor’s control, and read it back"), 2, 2,
     TRUE, run_set},
    {NULL},
};
