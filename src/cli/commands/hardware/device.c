#include "bench/device.h"
#include "cli/command.h"
#include "cli/commands/hardware/board.h"
#include "cli/output.h"
#include "core/base/json-write.h"
#include "hw/usb.h"

#include <glib/gi18n.h>

static void add_bridge(JsonBuilder *json, const LcdUsbDevice *bridge)
{
    g_autofree char *spec = lcd_usb_device_spec(bridge);
    json_builder_begin_object(json);
    lcd_json_add_string(json, "id", spec);
    lcd_json_add_bool(json, "simulated", FALSE);
    lcd_json_add_string(json, "chip", lcd_bridge_chip_name(bridge->chip));
    lcd_json_add_string(json, "serial", bridge->serial);
    lcd_json_add_string(json, "product", bridge->product);
    lcd_json_add_bool(json, "accessible", bridge->accessible);
    lcd_json_add_int(json, "bus", bridge->bus);
    lcd_json_add_int(json, "address", bridge->address);
    json_builder_end_object(json);
}

static void print_json(const GPtrArray *bridges)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    lcd_json_begin_array(json, "devices");
    for (guint i = 0; i < bridges->len; i++)
        add_bridge(json, bridges->pdata[i]);
    json_builder_begin_object(json);
    lcd_json_add_string(json, "id", LCD_DEVICE_SIM);
    lcd_json_add_bool(json, "simulated", TRUE);
    lcd_json_add_string(json, "chip", lcd_bridge_chip_name(LCD_BRIDGE_FT232H));
    lcd_json_add_string(json, "serial", NULL);
    lcd_json_add_string(json, "product", _("Simulated board"));
    lcd_json_add_bool(json, "accessible", TRUE);
    json_builder_end_object(json);
    lcd_print_json(json_builder_end_object(json_builder_end_array(json)));
}

static void print_table(const GPtrArray *bridges)
{
    g_autoptr(LcdTable) table = lcd_table_new();
    lcd_table_add_row(table, _("Device"), _("Chip"), _("Description"), NULL);
    for (guint i = 0; i < bridges->len; i++) {
        const LcdUsbDevice *bridge = bridges->pdata[i];
        g_autofree char *spec = lcd_usb_device_spec(bridge);
        const char *product = bridge->product ? bridge->product : "";
        lcd_table_add_row(table, spec, lcd_bridge_chip_name(bridge->chip),
                          bridge->accessible ? product : _("No permission"), NULL);
    }
    lcd_table_add_row(table, LCD_DEVICE_SIM, lcd_bridge_chip_name(LCD_BRIDGE_FT232H),
                      _("Simulated board"), NULL);
    lcd_table_print(table);
}

static LcdExit run_list(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    if (!lcd_call_parse(call, &error, NULL))
        return lcd_exit_for_error(error);
    g_autoptr(GPtrArray) bridges = lcd_usb_list();
    if (call->json)
        print_json(bridges);
    else
        print_table(bridges);

    for (guint i = 0; i < bridges->len; i++) {
        const LcdUsbDevice *bridge = bridges->pdata[i];
        if (!bridge->accessible) {
            g_autofree char *cure = lcd_usb_explain_denied(bridge);
            lcd_print_note("%s", cure);
            break;
        }
    }
    return LCD_EXIT_OK;
}

static LcdExit run_rule(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    if (!lcd_call_parse(call, &error, NULL))
        return lcd_exit_for_error(error);
    g_autofree char *command = lcd_usb_rule_command();
    lcd_print("%s\n", command);
    return LCD_EXIT_OK;
}

const LcdCommand lcd_device_commands[] = {
    {"device list", "", N_("List the USB bridges and the simulator"), 0, 0, TRUE, run_list},
    {"device rule", "", N_("Print the shell command that permits access to the bridges"), 0, 0,
     FALSE, run_rule},
    {"board list", "", N_("List the board profiles"), 0, 0, TRUE, lcd_run_board_list},
    {"board show", "BOARD", N_("Show a board profile’s wiring"), 1, 1, TRUE, lcd_run_board_show},
    {"board release", "--device DEVICE --panel-unplugged",
     N_("Restart the halted scaler’s own firmware"), 0, 0, FALSE, lcd_run_board_release},
    {NULL},
};
