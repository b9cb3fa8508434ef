#include "hw/board.h"

#include "core/base/error.h"
#include "core/base/json-read.h"
#include "hw/rtd2660-timing.h"

#include <glib/gi18n.h>

#define FORMAT_VERSION 1
#define FIRST_FREE_PIN 3 /* AD0 to AD2 carry I²C */
#define SCALER_ADDRESS 0x4A
#define DEFAULT_MAX_AMPS 5.0

#define KEYS(...) ((const char *const[]){__VA_ARGS__, NULL})

const char *const lcd_signal_ids[] = {
    "panel_supply", "backlight_supply", "backlight_enable", "ddc_enable",
    "alert",        "watch_backlight",  "watch_video",      NULL,
};

const char *const lcd_pin_names[] = {
    "AD0", "AD1", "AD2", "AD3", "AD4", "AD5", "AD6", "AD7", "AC0",
    "AC1", "AC2", "AC3", "AC4", "AC5", "AC6", "AC7", NULL,
};

/* Polarity has no default: a wrong guess switches a rail on. */
static gboolean read_active_low(const LcdJsonReader *reader)
{
    return lcd_json_enum(reader, "active", KEYS("high", "low")) == 1;
}

/* JSON has no hexadecimal numbers, and datasheets no decimal addresses, so both are taken. */
static guint8 read_address(const LcdJsonReader *reader, guint8 first, guint8 last)
{
    JsonNode *node = lcd_json_member(reader, "address");
    guint64 address = 0;
    if (node != NULL && json_node_get_value_type(node) == G_TYPE_STRING) {
        const char *text = json_node_get_string(node);
        if (g_ascii_strncasecmp(text, "0x", 2) == 0)
            g_ascii_string_to_unsigned(text + 2, 16, 0, G_MAXUINT8, &address, NULL);
    } else {
        address = lcd_json_int(reader, "address", 0, G_MAXUINT8);
    }
    if (address < first || address > last)
        lcd_json_refuse(reader, "address",
                        _("Expected a 7-bit address that this chip can have, from \"0x%02X\" to "
                          "\"0x%02X\"."),
                        first, last);
    return address;
}

static void read_pins(LcdBoard *board, const LcdJsonReader *root)
{
    const LcdJsonReader pins = lcd_json_group(root, "pins");
    lcd_json_allow_only(&pins, lcd_signal_ids);
    for (LcdSignal signal = 0; signal < LCD_SIGNAL_COUNT; signal++) {
        const LcdJsonReader reader = lcd_json_group(&pins, lcd_signal_ids[signal]);
        if (reader.object == NULL)
            continue;
        lcd_json_allow_only(&reader, KEYS("pin", "active"));
        const int bit = lcd_json_enum(&reader, "pin", lcd_pin_names);
        board->pins[signal] = (LcdBoardPin){TRUE, bit, read_active_low(&reader)};
        if (bit < FIRST_FREE_PIN)
            lcd_json_refuse(&reader, "pin", _("%s carries I²C. Choose AD3 or above."),
                            lcd_pin_names[bit]);
        for (LcdSignal other = 0; other < signal; other++) {
            if (board->pins[other].present && board->pins[other].bit == bit)
                lcd_json_refuse(&reader, "pin", _("“%s” already has %s."), lcd_signal_ids[other],
                                lcd_pin_names[bit]);
        }
    }
}

/* Refuses an address that one of the sensors read so far has. */
static void check_address_is_free(const LcdBoard *board, const LcdJsonReader *reader,
                                  guint8 address)
{
    g_autofree char *text = g_strdup_printf("0x%02X", address);
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++) {
        if (board->sensors[rail].present && board->sensors[rail].address == address)
            lcd_json_refuse(reader, "address", _("“%s” already has %s."), lcd_rail_ids[rail], text);
    }
    /* The local chips stay on the bus while the DDC segment is joined. */
    const gboolean is_scaler = board->scaler.present && (address & ~1) == SCALER_ADDRESS;
    if (is_scaler || (board->bus.has_ddc && address == 0x50))
        lcd_json_refuse(reader, "address", _("“%s” already has %s."), is_scaler ? "scaler" : "ddc",
                        text);
}

static void read_sensors(LcdBoard *board, const LcdJsonReader *root)
{
    const LcdJsonReader sensors = lcd_json_group(root, "sensors");
    lcd_json_allow_only(&sensors, lcd_rail_ids);
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++) {
        LcdBoardSensor *sensor = &board->sensors[rail];
        *sensor = (LcdBoardSensor){.rail = rail, .shunt_ohms = NAN};
        const LcdJsonReader reader = lcd_json_group(&sensors, lcd_rail_ids[rail]);
        if (reader.object == NULL)
            continue;
        lcd_json_allow_only(&reader,
                            KEYS("chip", "address", "shunt_ohms", "shunt_tolerance_percent"));
        lcd_json_enum(&reader, "chip", KEYS("ina226"));
        sensor->address = read_address(&reader, 0x40, 0x4F);
        check_address_is_free(board, &reader, sensor->address);
        if (rail != LCD_RAIL_SUPPLY || lcd_json_member(&reader, "shunt_ohms") != NULL)
            sensor->shunt_ohms = lcd_json_number(&reader, "shunt_ohms", 0.0001, 10);
        sensor->shunt_tolerance_percent =
            lcd_json_number_or(&reader, "shunt_tolerance_percent", 0, 20, 1);
        sensor->present = TRUE;
    }
}

static void read_pwm(LcdBoard *board, const LcdJsonReader *root)
{
    LcdBoardPwm *pwm = &board->pwm;
    const LcdJsonReader reader = lcd_json_group(root, "pwm");
    pwm->min_pulse_us = lcd_json_number_or(&reader, "min_pulse_us", 0, 1e6, NAN);
    if (reader.object == NULL)
        return;
    lcd_json_allow_only(&reader, KEYS("chip", "address", "channel", "active", "min_pulse_us"));
    pwm->present = TRUE;
    pwm->chip = lcd_json_enum(&reader, "chip", KEYS("emc2301", "pca9685"));
    const gboolean is_pca9685 = pwm->chip == LCD_PWM_PCA9685;
    pwm->address =
        is_pca9685 ? read_address(&reader, 0x40, 0x77) : read_address(&reader, 0x2F, 0x2F);
    check_address_is_free(board, &reader, pwm->address);
    pwm->channel = (int)lcd_json_int_or(&reader, "channel", 0, is_pca9685 ? 15 : 0, 0);
    pwm->active_low = read_active_low(&reader);
}

static void read_scaler(LcdBoard *board, const LcdJsonReader *root)
{
    const LcdJsonReader reader = lcd_json_group(root, "scaler");
    if (reader.object == NULL)
        return;
    lcd_json_allow_only(&reader, KEYS("chip", "overlay_trim_x", "overlay_trim_y"));
    lcd_json_enum(&reader, "chip", KEYS("rtd2660"));
    board->scaler = (LcdBoardScaler){
        .present = TRUE,
        .address = SCALER_ADDRESS,
        .overlay_trim_x = (int)lcd_json_int_or(&reader, "overlay_trim_x", -12, 1000, 0),
        .overlay_trim_y = (int)lcd_json_int_or(&reader, "overlay_trim_y", -1000, 1000, 0),
    };
    if (board->scaler.overlay_trim_x % 4 != 0)
        lcd_json_refuse(&reader, "overlay_trim_x", _("Expected a multiple of 4."));
    board->video = lcd_rtd2660_video_source(board->id);
}

static void read_bus(LcdBoard *board, const LcdJsonReader *root)
{
    const LcdJsonReader reader = lcd_json_group(root, "bus");
    lcd_json_allow_only(&reader, KEYS("ddc", "local_hz", "ddc_hz", "local_hold", "ddc_hold"));
    LcdBoardBus *bus = &board->bus;
    const gboolean gated = board->pins[LCD_SIGNAL_DDC_ENABLE].present;
    const gboolean needs_ddc = gated || board->scaler.present;
    bus->has_ddc = lcd_json_bool_or(&reader, "ddc", needs_ddc);
    if (needs_ddc && !bus->has_ddc)
        lcd_json_refuse(&reader, "ddc", _("A scaler or a “ddc_enable” pin needs the DDC bus."));
    /* Any slower, and switching the video would itself use up the time that a panel allows. */
    const int slowest_hz = board->scaler.present ? 50000 : 10000;
    bus->local_hz = (int)lcd_json_int_or(&reader, "local_hz", slowest_hz, 400000, 400000);
    bus->ddc_hz = (int)lcd_json_int_or(&reader, "ddc_hz", slowest_hz, 100000, 80000);
    bus->local_hold =
        (int)lcd_json_int_or(&reader, "local_hold", 1, 64, bus->local_hz > 100000 ? 4 : 10);
    bus->ddc_hold = (int)lcd_json_int_or(&reader, "ddc_hold", 1, 64, 10);
    /* Without a gate the monitor hears everything. */
    if (bus->has_ddc && !gated) {
        bus->local_hz = MIN(bus->local_hz, bus->ddc_hz);
        bus->local_hold = MAX(bus->local_hold, bus->ddc_hold);
    }
}

static void read_identity(LcdBoard *board, const LcdJsonReader *root)
{
    board->id = lcd_json_string(root, "id");
    if (!g_regex_match_simple("^[a-z0-9][a-z0-9-]{0,63}\\z", board->id, 0, 0))
        lcd_json_refuse(root, "id", _("Use only small letters, digits and hyphens."));
    board->name = lcd_json_string_or(root, "name", board->id);
    board->description = lcd_json_string_or(root, "description", "");
}

static void clear_board(gpointer data)
{
    LcdBoard *board = data;
    json_node_unref(board->document);
}

LcdBoard *lcd_board_new_from_json(JsonNode *document, GError **error)
{
    g_autoptr(LcdBoard) board = g_atomic_rc_box_new0(LcdBoard);
    board->document = json_node_ref(document);

    GError *failure = NULL;
    const LcdJsonReader root = lcd_json_reader(document, &failure);
    lcd_json_format_version(&root, FORMAT_VERSION);
    lcd_json_allow_only(&root, KEYS("$schema", "format_version", "id", "name", "description",
                                    "max_amps", "bus", "pins", "sensors", "pwm", "scaler"));
    read_identity(board, &root);
    board->max_amps = lcd_json_number_or(&root, "max_amps", 0.01, 100, DEFAULT_MAX_AMPS);
    read_pins(board, &root);
    read_scaler(board, &root);
    read_bus(board, &root);
    read_sensors(board, &root);
    read_pwm(board, &root);
    if (!lcd_error_pass(error, failure))
        return NULL;
    return g_steal_pointer(&board);
}

const LcdBoard *lcd_board_ref(const LcdBoard *board)
{
    return g_atomic_rc_box_acquire((gpointer)board);
}

void lcd_board_unref(const LcdBoard *board)
{
    g_atomic_rc_box_release_full((gpointer)board, clear_board);
}

const LcdVideoSource *lcd_board_video_source(const LcdBoard *board)
{
    return board->scaler.present ? &board->video : NULL;
}

gboolean lcd_board_signal_is_on(const LcdBoard *board, LcdSignal signal, LcdPinBits levels)
{
    const LcdBoardPin *pin = &board->pins[signal];
    return pin->present && (levels >> pin->bit & 1) != pin->active_low;
}

LcdPinBits lcd_board_set_signal(const LcdBoard *board, LcdSignal signal, gboolean on,
                                LcdPinBits levels)
{
    const LcdBoardPin *pin = &board->pins[signal];
    if (!pin->present)
        return levels;
    const gboolean high = on ? !pin->active_low : pin->active_low;
    return high ? levels | 1U << pin->bit : levels & ~(1U << pin->bit);
}
