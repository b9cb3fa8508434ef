#include "cli/commands/hardware/board.h"

#include "cli/output.h"
#include "cli/shared/device-options.h"
#include "core/base/error.h"
#include "core/base/json-write.h"
#include "core/base/number.h"
#include "hw/pwm.h"
#include "hw/rtd2660.h"

#include <glib/gi18n.h>

static void print_list_json(const GPtrArray *boards)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    lcd_json_begin_array(json, "boards");
    for (guint i = 0; i < boards->len; i++) {
        const LcdBoard *board = boards->pdata[i];
        json_builder_begin_object(json);
        lcd_json_add_string(json, "id", board->id);
        lcd_json_add_string(json, "name", board->name);
        lcd_json_add_string(json, "description", board->description);
        json_builder_end_object(json);
    }
    lcd_print_json(json_builder_end_object(json_builder_end_array(json)));
}

static void print_list(const GPtrArray *boards)
{
    g_autoptr(LcdTable) table = lcd_table_new();
    lcd_table_add_row(table, _("Id"), _("Description"), NULL);
    for (guint i = 0; i < boards->len; i++) {
        const LcdBoard *board = boards->pdata[i];
        lcd_table_add_row(table, board->id,
                          *board->description != '\0' ? board->description : board->name, NULL);
    }
    lcd_table_print(table);
}

LcdExit lcd_run_board_list(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    if (!lcd_call_parse(call, &error, NULL))
        return lcd_exit_for_error(error);
    g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) boards = lcd_board_list(problems);
    if (call->json)
        print_list_json(boards);
    else
        print_list(boards);
    for (guint i = 0; i < problems->len; i++)
        lcd_print_note(_("Skipped %s"), (const char *)problems->pdata[i]);
    return LCD_EXIT_OK;
}

static const char *polarity(gboolean active_low)
{
    return active_low ? _("active low") : _("active high");
}

static void add_chip_row(LcdTable *table, const char *rail, const char *chip, guint8 address,
                         const char *detail)
{
    g_autofree char *place = g_strdup_printf("%s 0x%02X", chip, address);
    lcd_table_add_row(table, rail, place, detail, NULL);
}

static void add_speed_row(LcdTable *table, const char *key, int hertz)
{
    g_autofree char *speed = g_strdup_printf("%s kHz", lcd_number(hertz / 1e3, 3).text);
    lcd_table_add_row(table, key, speed, "", NULL);
}

/* Rows are named by the file's own keys, since this is read beside the file. */
static void print_wiring(const LcdBoard *board)
{
    g_autoptr(LcdTable) heading = lcd_table_new();
    lcd_table_add_row(heading, board->name, NULL);
    lcd_table_add_row(heading, board->description, NULL);
    lcd_table_print(heading);

    g_autoptr(LcdTable) table = lcd_table_new();
    for (LcdSignal signal = 0; signal < LCD_SIGNAL_COUNT; signal++) {
        const LcdBoardPin *pin = &board->pins[signal];
        if (pin->present)
            lcd_table_add_row(table, lcd_signal_ids[signal], lcd_pin_names[pin->bit],
                              polarity(pin->active_low), NULL);
    }
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++) {
        const LcdBoardSensor *sensor = &board->sensors[rail];
        g_autofree char *shunt =
            g_strdup_printf("%s mΩ", lcd_number(sensor->shunt_ohms * 1e3, 3).text);
        if (sensor->present)
            add_chip_row(table, lcd_rail_ids[rail], "INA226", sensor->address,
                         isnan(sensor->shunt_ohms) ? "" : shunt);
    }
    if (board->pwm.present)
        add_chip_row(table, "pwm", lcd_pwm_chip_name(&board->pwm), board->pwm.address,
                     polarity(board->pwm.active_low));
    if (board->scaler.present)
        add_chip_row(table, "scaler", "RTD2660", board->scaler.address, "");
    add_speed_row(table, "local_hz", board->bus.local_hz);
    if (board->bus.has_ddc)
        add_speed_row(table, "ddc_hz", board->bus.ddc_hz);
    g_autofree char *limit = g_strdup_printf("%s A", lcd_number(board->max_amps, 2).text);
    lcd_table_add_row(table, "max_amps", limit, "", NULL);
    lcd_print("\n");
    lcd_table_print(table);
}

LcdExit lcd_run_board_show(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdBoard) board =
        lcd_call_parse(call, &error, NULL) ? lcd_board_find(call->arguments[0], &error) : NULL;
    if (board == NULL)
        return lcd_exit_for_error(error);
    if (call->json) {
        g_autofree char *text = lcd_json_to_text(board->document);
        lcd_print("%s", text);
    } else {
        print_wiring(board);
    }
    return LCD_EXIT_OK;
}

static gboolean release(const LcdDeviceCliOptions *options, gboolean unplugged, GError **error)
{
    g_autoptr(LcdBoard) board = lcd_device_options_board(options, LCD_BOARD_DEFAULT_ID, error);
    if (board == NULL)
        return FALSE;
    if (!board->scaler.present)
        return lcd_fail(error, LCD_ERROR_INPUT, _("The board “%s” has no scaler."), board->id);
    if (!unplugged)
        return lcd_fail(error, LCD_ERROR_REFUSED,
                        _("The scaler’s firmware drives LVDS even into a panel without a supply. "
                          "Unplug the panel, then add --panel-unplugged."));
    g_autoptr(LcdBridge) bridge =
        lcd_device_options_open(options, board, NULL, LCD_BRIDGE_DRIVE, error);
    return bridge != NULL && lcd_rtd2660_release(bridge, error);
}

LcdExit lcd_run_board_release(LcdCall *call)
{
    g_auto(LcdDeviceCliOptions) options = {0};
    gboolean unplugged = FALSE;
    const GOptionEntry entries[] = {
        {"panel-unplugged", 0, 0, G_OPTION_ARG_NONE, &unplugged,
         N_("Confirm that the panel cable is out"), NULL},
        {NULL},
    };
    g_autoptr(GError) error = NULL;
    if (!lcd_call_parse(call, &error, lcd_device_options_entries(&options), entries, NULL) ||
        !release(&options, unplugged, &error))
        return lcd_exit_for_error(error);
    lcd_print("%s\n", _("The scaler runs its own firmware. Keep the panel cable out."));
    return LCD_EXIT_OK;
}
