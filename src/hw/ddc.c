#include "hw/ddc.h"

#include "core/base/error.h"
#include "hw/i2c.h"

#include <glib/gi18n.h>

#define SEGMENT_ADDRESS 0x30
#define EDID_BLOCK_SIZE 128
#define EDID_EXTENSION_COUNT 126
#define EDID_ATTEMPTS 4

#define HOST_ADDRESS 0x51
#define MONITOR_ADDRESS 0x6E /* 0x37, as it goes on the wire */
#define REPLY_CHECKSUM_SEED 0x50
#define LENGTH_FLAG 0x80
#define FRAME_SIZE 3 /* the address, the length and the checksum */
#define LONGEST_PAYLOAD 35
#define GET_REPLY_SIZE 8
#define LONGEST_CAPABILITIES 8192

#define ATTEMPTS 10
#define UNACKNOWLEDGED_ATTEMPTS 3
#define PAUSE_US 50000

enum {
    OP_GET = 0x01,
    OP_GET_REPLY = 0x02,
    OP_SET = 0x03,
    OP_CAPABILITIES_REPLY = 0xE3,
    OP_CAPABILITIES = 0xF3,
};

static const LcdI2cTarget eeprom = {0x50, LCD_I2C_DDC, N_("The monitor’s EDID memory")};
static const LcdI2cTarget monitor = {MONITOR_ADDRESS >> 1, LCD_I2C_DDC, N_("The monitor")};

typedef struct {
    guint8 bytes[LONGEST_PAYLOAD];
    gsize size;
} Payload;

static gboolean pause_for(const LcdDdc *ddc, gint64 duration_us, GError **error)
{
    if (ddc->pause != NULL)
        return ddc->pause(duration_us, ddc->user_data, error);
    lcd_bridge_sleep_us(ddc->bridge, duration_us);
    return TRUE;
}

gboolean lcd_ddc_check_board(const LcdBoard *board, GError **error)
{
    return board->bus.has_ddc ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    _("The board “%s” has no DDC bus. For a bare bridge, choose “ddc-only”."),
                    board->id);
}

static gboolean prepare_bus(const LcdDdc *ddc, GError **error)
{
    return lcd_ddc_check_board(lcd_bridge_board(ddc->bridge), error) &&
           lcd_i2c_recover(ddc->bridge, LCD_I2C_DDC, error);
}

/* The offset is followed by a repeated START and never by data, so nothing can be written. */
static gboolean read_block_once(const LcdDdc *ddc, int number, guint8 *block, GError **error)
{
    const guint8 segment = number / 2;
    const guint8 offset = number % 2 * EDID_BLOCK_SIZE;
    const LcdI2cWrite writes[] = {{SEGMENT_ADDRESS, &segment, 1}, {eeprom.address, &offset, 1}};
    const gsize skipped = segment == 0; /* most monitors have no segment pointer */

    g_autoptr(LcdBatch) batch = lcd_batch_new(ddc->bridge);
    const LcdI2cTransfer read = lcd_i2c_queue_chain(
        batch, eeprom, writes + skipped, G_N_ELEMENTS(writes) - skipped, EDID_BLOCK_SIZE);
    if (!lcd_i2c_run(batch, error))
        return FALSE;
    memcpy(block, lcd_i2c_result(batch, &read, NULL), EDID_BLOCK_SIZE);
    return TRUE;
}

static gboolean block_sums_to_zero(const guint8 *block)
{
    guint8 sum = 0;
    for (int i = 0; i < EDID_BLOCK_SIZE; i++)
        sum += block[i];
    return sum == 0;
}

static gboolean is_nack(const GError *error)
{
    return g_error_matches(error, LCD_ERROR, LCD_ERROR_BUS_NACK);
}

static gboolean read_block(const LcdDdc *ddc, int number, guint8 *block, GError **error)
{
    guint8 previous[EDID_BLOCK_SIZE];
    gboolean have_previous = FALSE;
    for (int attempt = 1; attempt <= EDID_ATTEMPTS; attempt++) {
        g_autoptr(GError) failure = NULL;
        if (read_block_once(ddc, number, block, &failure)) {
            if (block_sums_to_zero(block) ||
                (have_previous && memcmp(block, previous, sizeof previous) == 0))
                return TRUE;
            memcpy(previous, block, sizeof previous);
            have_previous = TRUE;
        } else if (!is_nack(failure) || attempt == EDID_ATTEMPTS) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return FALSE;
        }
        if (!pause_for(ddc, PAUSE_US, error))
            return FALSE;
    }
    return lcd_fail(error, LCD_ERROR_DEVICE_PROTOCOL,
                    _("Block %d of the EDID reads differently each time, so the fault is in the "
                      "wiring. Check the cable, its ground and its pull-up resistors."),
                    number);
}

GBytes *lcd_ddc_read_edid(const LcdDdc *ddc, GError **error)
{
    guint8 block[EDID_BLOCK_SIZE];
    if (!prepare_bus(ddc, error) || !read_block(ddc, 0, block, error))
        return NULL;

    /* A blank or corrupt EEPROM would claim up to 255 extensions. */
    const int extensions = block_sums_to_zero(block) ? block[EDID_EXTENSION_COUNT] : 0;
    g_autoptr(GByteArray) edid = g_byte_array_append(g_byte_array_new(), block, sizeof block);
    for (int number = 1; number <= extensions; number++) {
        if (!pause_for(ddc, 0, error) || !read_block(ddc, number, block, error))
            return NULL;
        g_byte_array_append(edid, block, sizeof block);
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&edid));
}

static guint8 checksum(guint8 seed, const guint8 *bytes, gsize size)
{
    for (gsize i = 0; i < size; i++)
        seed ^= bytes[i];
    return seed;
}

static gboolean send_request(const LcdDdc *ddc, const Payload *request, GError **error)
{
    guint8 frame[LONGEST_PAYLOAD + FRAME_SIZE] = {HOST_ADDRESS, LENGTH_FLAG | request->size};
    const gsize size = request->size + FRAME_SIZE;
    memcpy(frame + 2, request->bytes, request->size);
    frame[size - 1] = checksum(MONITOR_ADDRESS, frame, size - 1);
    return lcd_i2c_transfer(ddc->bridge, monitor, frame, size, NULL, 0, error);
}

/* FALSE for a garbled frame. A monitor that is busy sends an empty payload. */
static gboolean unframe(const guint8 *frame, gsize size, Payload *reply)
{
    if (frame[0] == MONITOR_ADDRESS && frame[1] == MONITOR_ADDRESS) {
        frame++;
        size--;
    }
    const gsize length = frame[1] & ~LENGTH_FLAG;
    if (frame[0] != MONITOR_ADDRESS || length > LONGEST_PAYLOAD || length + FRAME_SIZE > size ||
        checksum(REPLY_CHECKSUM_SEED, frame, length + FRAME_SIZE) != 0)
        return FALSE;
    reply->size = length;
    memcpy(reply->bytes, frame + 2, length);
    return TRUE;
}

/* A late answer to an earlier request is valid too, but for another code or offset. */
static gboolean answers(const Payload *request, const Payload *reply)
{
    if (request->bytes[0] == OP_GET)
        return reply->size == GET_REPLY_SIZE && reply->bytes[0] == OP_GET_REPLY &&
               reply->bytes[2] == request->bytes[1];
    return reply->size >= request->size && reply->bytes[0] == OP_CAPABILITIES_REPLY &&
           memcmp(reply->bytes + 1, request->bytes + 1, 2) == 0;
}

static gboolean fail_silent(const LcdDdc *ddc, GError **error)
{
    if (lcd_bridge_board(ddc->bridge)->scaler.present)
        return lcd_fail(error, LCD_ERROR_BUS_NACK,
                        _("Nothing answers DDC/CI. The board’s scaler does not while it is halted; "
                          "for a monitor, check that it is on and has DDC/CI enabled."));
    return lcd_fail(error, LCD_ERROR_BUS_NACK,
                    _("Nothing answers DDC/CI. Check the cable, and that the monitor is on and has "
                      "DDC/CI enabled in its menu."));
}

static gboolean ask(const LcdDdc *ddc, const Payload *request, Payload *reply, GError **error)
{
    /* One byte more, for a monitor that sends its address twice. */
    guint8 frame[LONGEST_PAYLOAD + FRAME_SIZE + 1];
    const gsize size = request->bytes[0] == OP_GET ? GET_REPLY_SIZE + FRAME_SIZE + 1 : sizeof frame;
    int unacknowledged = 0;
    gboolean busy = FALSE;
    for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
        g_autoptr(GError) failure = NULL;
        const gboolean sent = send_request(ddc, request, &failure);
        if (sent && !pause_for(ddc, (gint64)attempt * PAUSE_US, error))
            return FALSE;
        const gboolean heard =
            sent && lcd_i2c_transfer(ddc->bridge, monitor, NULL, 0, frame, size, &failure);
        if (!heard && !is_nack(failure)) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return FALSE;
        }
        if (!heard && ++unacknowledged == UNACKNOWLEDGED_ATTEMPTS)
            return fail_silent(ddc, error);
        if (!pause_for(ddc, PAUSE_US, error))
            return FALSE;
        const gboolean valid = heard && unframe(frame, size, reply);
        if (valid && answers(request, reply))
            return TRUE;
        busy = valid && reply->size == 0;
    }
    if (busy)
        return lcd_fail(error, LCD_ERROR_REFUSED,
                        _("The monitor keeps saying that it is busy, which on some models means "
                          "that it lacks this function. Check its capabilities."));
    return lcd_fail(error, LCD_ERROR_DEVICE_PROTOCOL,
                    _("The monitor’s replies are garbled. Check the cable, its ground and its "
                      "pull-up resistors."));
}

gboolean lcd_ddc_get(const LcdDdc *ddc, guint8 code, LcdVcpValue *value, GError **error)
{
    Payload reply = {0};
    if (!prepare_bus(ddc, error) || !ask(ddc, &(const Payload){{OP_GET, code}, 2}, &reply, error))
        return FALSE;
    if (reply.bytes[1] != 0)
        return lcd_fail(error, LCD_ERROR_REFUSED,
                        _("The monitor does not support control 0x%02X. Check its capabilities."),
                        code);
    *value = (LcdVcpValue){
        .code = code,
        .max = reply.bytes[4] << 8 | reply.bytes[5],
        .value = reply.bytes[6] << 8 | reply.bytes[7],
    };
    return TRUE;
}

static gboolean check_setting(const LcdVcpValue *current, guint16 value, GError **error)
{
    const LcdVcpControl *control = lcd_vcp_find(current->code);
    if (control != NULL && control->kind == LCD_VCP_LEVEL && value > current->max)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("%d is out of range: on this monitor “%s” takes 0 to %d."), value,
                        control->id, current->max);
    return TRUE;
}

static gboolean send_setting(const LcdDdc *ddc, guint8 code, guint16 value, GError **error)
{
    const Payload request = {{OP_SET, code, value >> 8, value & 0xFF}, 4};
    return send_request(ddc, &request, error) && pause_for(ddc, PAUSE_US, error);
}

static gboolean may_fall_silent(guint8 code, const GError *failure)
{
    return (code == LCD_VCP_POWER_MODE || code == LCD_VCP_INPUT) &&
           (is_nack(failure) || g_error_matches(failure, LCD_ERROR, LCD_ERROR_REFUSED));
}

gboolean lcd_ddc_set(const LcdDdc *ddc, guint8 code, guint16 value, LcdVcpValue *result,
                     gboolean *verified, GError **error)
{
    if (!lcd_vcp_check_writable(code, error) || !lcd_ddc_get(ddc, code, result, error) ||
        !check_setting(result, value, error) || !send_setting(ddc, code, value, error))
        return FALSE;

    result->value = value;
    *verified = FALSE;
    if (code == LCD_VCP_POWER_MODE && value == LCD_VCP_HARD_OFF)
        return TRUE;
    g_autoptr(GError) failure = NULL;
    *verified = lcd_ddc_get(ddc, code, result, &failure);
    if (!*verified && !may_fall_silent(code, failure)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    }
    if (*verified && lcd_vcp_number(result) != value)
        return lcd_fail(error, LCD_ERROR_REFUSED,
                        _("The monitor did not take %d for control 0x%02X: it reads back %u. Check "
                          "its capabilities."),
                        value, code, lcd_vcp_number(result));
    return TRUE;
}

char *lcd_ddc_read_capabilities(const LcdDdc *ddc, GError **error)
{
    if (!prepare_bus(ddc, error))
        return NULL;
    g_autoptr(GString) text = g_string_new(NULL);
    for (gsize offset = 0; offset <= LONGEST_CAPABILITIES;) {
        const Payload request = {{OP_CAPABILITIES, offset >> 8, offset & 0xFF}, 3};
        Payload reply = {0};
        if (!ask(ddc, &request, &reply, error))
            return NULL;
        if (reply.size == request.size)
            return g_string_free(g_steal_pointer(&text), FALSE);
        for (gsize i = request.size; i < reply.size; i++, offset++) {
            if (reply.bytes[i] != '\0')
                g_string_append_c(text, g_ascii_isprint(reply.bytes[i]) ? reply.bytes[i] : ' ');
        }
    }
    g_set_error(error, LCD_ERROR, LCD_ERROR_DEVICE_PROTOCOL,
                _("The monitor’s capabilities do not end within %d bytes."), LONGEST_CAPABILITIES);
    return NULL;
}
