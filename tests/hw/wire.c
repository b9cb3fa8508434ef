#include "hw/wire.h"

#include "core/base/error.h"
#include "core/base/json-read.h"

static gsize command_size(guint8 opcode)
{
    switch (opcode) {
    case 0x11:
        return 4;
    case 0x13:
    case 0x20:
    case 0x80:
    case 0x82:
    case 0x86:
    case 0x8F:
    case 0x9E:
        return 3;
    case 0x22:
    case 0x8E:
        return 2;
    default:
        return 1;
    }
}

static void set_lines(Wire *wire, guint8 lines)
{
    if (wire->lines == 3 && lines == 1) {
        wire->expects_address = TRUE;
    } else if (wire->lines == 1 && lines == 3 && wire->address != 0) {
        if (wire->bytes_read > 0)
            g_string_append_printf(wire->transfers, "%d ", wire->bytes_read);
        g_string_truncate(wire->transfers, wire->transfers->len - 1);
        g_string_append(wire->transfers, "; ");
        wire->address = 0;
        wire->bytes_read = 0;
    }
    wire->lines = lines;
}

static void write_byte(Wire *wire, guint8 byte)
{
    if (wire->expects_address) {
        wire->address = byte >> 1;
        g_string_append_printf(wire->transfers, "%02X%c ", wire->address, byte & 1 ? 'r' : 'w');
    } else {
        g_string_append_printf(wire->transfers, "%02X ", byte);
    }
    wire->expects_address = FALSE;
}

static guint8 read_byte(Wire *wire)
{
    wire->bytes_read++;
    if (wire->script->len == 0)
        return 0xFF;
    const guint8 byte = wire->script->data[0];
    g_byte_array_remove_index(wire->script, 0);
    return byte;
}

/* Returns the reply's new end. */
static guint8 *obey(Wire *wire, const guint8 *command, guint8 *reply)
{
    switch (command[0]) {
    case 0x80:
        set_lines(wire, command[1] & 3);
        break;
    case 0x82:
        wire->acbus = (wire->acbus & ~command[2]) | (command[1] & command[2]);
        break;
    case 0x11:
        write_byte(wire, command[3]);
        break;
    case 0x20:
        *reply++ = read_byte(wire);
        break;
    case 0x22: /* the other bits are left over from earlier bytes */
        *reply++ = wire->address == wire->nack_address ? 0x01 : 0xFE;
        break;
    case 0x81:
        *reply++ = wire->adbus;
        break;
    case 0x83:
        *reply++ = wire->acbus;
        break;
    case 0xAA:
        *reply++ = 0xFA;
        *reply++ = 0xAA;
        break;
    default:
        break;
    }
    return reply;
}

static gboolean exchange(LcdTransport *transport, const guint8 *commands, gsize size, guint8 *reply,
                         gsize reply_size, gint64 engine_us, GError **error)
{
    Wire *wire = (Wire *)transport;
    if (wire->unplugged || !wire->running)
        return lcd_fail(error, wire->unplugged ? LCD_ERROR_DEVICE_LOST : LCD_ERROR_DEVICE_TIMEOUT,
                        "no answer");
    guint8 *end = reply;
    for (gsize at = 0; at < size; at += command_size(commands[at])) {
        g_assert_cmpuint(at / 512, ==, (at + command_size(commands[at]) - 1) / 512);
        end = obey(wire, commands + at, end);
    }
    g_assert_cmpuint(end - reply, ==, reply_size);
    for (gsize at = 0; at < size; at++)
        g_string_append_printf(wire->bytes, "%02X ", commands[at]);
    return TRUE;
}

static gboolean flush(LcdTransport *transport, GError **error)
{
    return TRUE;
}

static gboolean enter_mpsse(LcdTransport *transport, GError **error)
{
    Wire *wire = (Wire *)transport;
    wire->running = TRUE;
    wire->resets++;
    return TRUE;
}

static gint64 now_us(LcdTransport *transport)
{
    return ((Wire *)transport)->now_us;
}

static void sleep_us(LcdTransport *transport, gint64 duration_us)
{
    ((Wire *)transport)->now_us += duration_us;
}

static void close_transport(LcdTransport *transport)
{
    ((Wire *)transport)->bridge = NULL;
}

Wire *wire_new(LcdBridgeChip chip)
{
    static const LcdTransportOps ops = {exchange, flush,    enter_mpsse,
                                        now_us,   sleep_us, close_transport};
    Wire *wire = g_new0(Wire, 1);
    wire->transport = (LcdTransport){.ops = &ops, .chip = chip, .serial = ""};
    wire->adbus = wire->acbus = 0xFF;
    wire->bytes = g_string_new(NULL);
    wire->transfers = g_string_new(NULL);
    wire->script = g_byte_array_new();
    return wire;
}

void wire_connect(Wire *wire, const char *name, LcdBridgeMode mode)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(JsonNode) document = *name == '{' ? lcd_json_parse_text(name, &error) : NULL;
    g_assert_no_error(error);
    g_autoptr(LcdBoard) board =
        document ? lcd_board_new_from_json(document, &error) : lcd_board_find(name, &error);
    g_assert_no_error(error);
    wire->bridge = lcd_bridge_open(&wire->transport, board, mode, &error);
    g_assert_no_error(error);
}

Wire *wire_open(const char *board)
{
    Wire *wire = wire_new(LCD_BRIDGE_FT232H);
    wire_connect(wire, board, LCD_BRIDGE_DRIVE);
    wire_forget(wire);
    return wire;
}

void wire_free(Wire *wire)
{
    if (wire->bridge != NULL)
        lcd_bridge_free(wire->bridge);
    g_string_free(wire->bytes, TRUE);
    g_string_free(wire->transfers, TRUE);
    g_byte_array_unref(wire->script);
    g_free(wire);
}

void wire_forget(Wire *wire)
{
    g_string_truncate(wire->bytes, 0);
    g_string_truncate(wire->transfers, 0);
}

void wire_answer(Wire *wire, const char *hex)
{
    g_auto(GStrv) words = g_strsplit(hex, " ", -1);
    for (char **word = words; *word != NULL; word++) {
        const guint8 byte = g_ascii_strtoull(*word, NULL, 16);
        g_byte_array_append(wire->script, &byte, 1);
    }
}
