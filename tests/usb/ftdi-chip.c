#include "usb/ftdi-chip.h"

#include "sim/sim-private.h"

#include <linux/usb/ch9.h>

#define PACKET_SIZE 512
#define STATUS_SIZE 2
#define PAYLOAD_SIZE (PACKET_SIZE - STATUS_SIZE)
#define MPSSE_MODE 2

enum {
    REQUEST_RESET = 0x00,
    REQUEST_MODEM_STATUS = 0x05,
    REQUEST_ERROR_CHARACTER = 0x07,
    REQUEST_SET_LATENCY = 0x09,
    REQUEST_GET_LATENCY = 0x0A,
    REQUEST_SET_MODE = 0x0B,
    REQUEST_READ_PINS = 0x0C,
};

enum {
    PURGE_COMMANDS = 1,
    PURGE_REPLIES = 2,
};

static const guint8 modem_status[STATUS_SIZE] = {0x32, 0x60};

static gboolean is_dual(const LcdTestFtdi *ftdi)
{
    return ftdi->sim->engine.chip == LCD_BRIDGE_FT2232H;
}

GByteArray *lcd_test_ftdi_descriptors(const LcdTestFtdi *ftdi)
{
    const guint8 ports = is_dual(ftdi) ? 2 : 1;
    const struct usb_device_descriptor device = {
        .bLength = USB_DT_DEVICE_SIZE,
        .bDescriptorType = USB_DT_DEVICE,
        .bcdUSB = GUINT16_TO_LE(0x0200),
        .bMaxPacketSize0 = 64,
        .idVendor = GUINT16_TO_LE(0x0403),
        .idProduct = GUINT16_TO_LE(is_dual(ftdi) ? 0x6010 : 0x6014),
        .bcdDevice = GUINT16_TO_LE(is_dual(ftdi) ? 0x0700 : 0x0900),
        .iManufacturer = 1,
        .iProduct = 2,
        .iSerialNumber = 3,
        .bNumConfigurations = 1,
    };
    const guint8 configuration[] = {9, USB_DT_CONFIG, 9 + 23 * ports, 0, ports, 1, 0, 0x80, 250};
    GByteArray *bytes = g_byte_array_new();
    g_byte_array_append(bytes, (const guint8 *)&device, sizeof device);
    g_byte_array_append(bytes, configuration, sizeof configuration);
    for (guint8 port = 0; port < ports; port++) {
        const guint8 interface[] = {9, USB_DT_INTERFACE, port, 0, 2, 0xFF, 0xFF, 0xFF, 2};
        const guint8 in[] = {7, USB_DT_ENDPOINT, 0x81 + 2 * port, USB_ENDPOINT_XFER_BULK, 0, 2, 0};
        const guint8 out[] = {7, USB_DT_ENDPOINT, 0x02 + 2 * port, USB_ENDPOINT_XFER_BULK, 0, 2, 0};
        g_byte_array_append(bytes, interface, sizeof interface);
        g_byte_array_append(bytes, in, sizeof in);
        g_byte_array_append(bytes, out, sizeof out);
    }
    return bytes;
}

static int describe_string(const LcdTestFtdi *ftdi, guint index, guint8 *reply)
{
    const char *const strings[] = {"\x09", "FTDI", is_dual(ftdi) ? "Dual RS232-HS" : "FT232H",
                                   ftdi->serial};
    if (index >= G_N_ELEMENTS(strings))
        return LCD_TEST_FTDI_STALL;
    int size = 2;
    for (const char *at = strings[index]; *at != '\0'; at++) {
        reply[size++] = *at;
        reply[size++] = index == 0 ? 0x04 : 0; /* the language list is 0x0409 */
    }
    reply[0] = size;
    reply[1] = USB_DT_STRING;
    return size;
}

static int obey_vendor_request(LcdTestFtdi *ftdi, guint8 request, guint value, guint8 *reply)
{
    LcdSimEngine *engine = &ftdi->sim->engine;
    ftdi->vendor_requests++;
    switch (request) {
    case REQUEST_RESET:
        if (value != PURGE_REPLIES)
            lcd_sim_engine_drop_commands(engine);
        if (value != PURGE_COMMANDS)
            lcd_sim_engine_drop_replies(engine);
        return 0;
    case REQUEST_MODEM_STATUS:
        memcpy(reply, modem_status, STATUS_SIZE);
        return STATUS_SIZE;
    case REQUEST_SET_LATENCY:
        ftdi->latency_ms = value & 0xFF;
        return 0;
    case REQUEST_GET_LATENCY:
        reply[0] = ftdi->latency_ms;
        return 1;
    case REQUEST_SET_MODE:
        lcd_sim_engine_set_mode(engine, value >> 8 == MPSSE_MODE);
        return 0;
    case REQUEST_READ_PINS:
        reply[0] = lcd_sim_engine_pins(engine) & 0xFF;
        return 1;
    default:
        /* The UART's settings are accepted. The EEPROM is out of bounds. */
        return request <= REQUEST_ERROR_CHARACTER ? 0 : LCD_TEST_FTDI_STALL;
    }
}

int lcd_test_ftdi_control(LcdTestFtdi *ftdi, guint8 *packet, gsize size)
{
    struct usb_ctrlrequest setup;
    memcpy(&setup, packet, sizeof setup);
    const guint value = GUINT16_FROM_LE(setup.wValue);
    guint8 reply[2 + 2 * sizeof ftdi->serial];
    int length = LCD_TEST_FTDI_STALL;
    if ((setup.bRequestType & USB_TYPE_MASK) == USB_TYPE_VENDOR)
        length = obey_vendor_request(ftdi, setup.bRequest, value, reply);
    else if (setup.bRequest == USB_REQ_GET_DESCRIPTOR && value >> 8 == USB_DT_STRING)
        length = describe_string(ftdi, value & 0xFF, reply);
    length = MIN(length, (int)(size - sizeof setup));
    if (length > 0)
        memcpy(packet + sizeof setup, reply, length);
    return length;
}

static gsize payload_capacity(const LcdTestBulk *in)
{
    return in->size - (in->size + PACKET_SIZE - 1) / PACKET_SIZE * STATUS_SIZE;
}

/* Every packet starts with the status. One that is not full ends the transfer early. */
static void finish_packets(LcdTestBulk *in)
{
    const gsize payload = in->done;
    const gsize packets = MIN(payload / PAYLOAD_SIZE + 1, (in->size - 1) / PACKET_SIZE + 1);
    for (gsize i = packets; i-- > 0;) {
        memmove(in->data + i * PACKET_SIZE + STATUS_SIZE, in->data + i * PAYLOAD_SIZE,
                MIN(payload - i * PAYLOAD_SIZE, PAYLOAD_SIZE));
        memcpy(in->data + i * PACKET_SIZE, modem_status, STATUS_SIZE);
    }
    in->done = payload + packets * STATUS_SIZE;
    in->finished = TRUE;
}

gboolean lcd_test_ftdi_pump(LcdTestFtdi *ftdi, LcdTestBulk *out, LcdTestBulk *in)
{
    LcdSimEngine *engine = &ftdi->sim->engine;
    const double now_us = lcd_sim_now_us(ftdi->sim);
    LcdSimFlow flow = {0};
    if (out != NULL) {
        flow.out = out->data + out->done;
        flow.out_size = out->size - out->done;
    }
    if (in != NULL) {
        flow.in = in->data + in->done;
        flow.in_size = payload_capacity(in) - in->done;
    }
    lcd_sim_engine_pump(engine, &flow, now_us);

    if (out != NULL) {
        out->done = out->size - flow.out_size;
        out->finished = flow.out_size == 0;
    }
    if (in != NULL) {
        in->done = payload_capacity(in) - flow.in_size;
        const gboolean overdue = now_us >= in->submitted_us + ftdi->latency_ms * 1000.0;
        if (flow.in_size == 0 || overdue || (engine->reply_now && in->done > 0))
            finish_packets(in);
        if (lcd_sim_fifo_length(&engine->replies) == 0)
            engine->reply_now = FALSE;
    }
    return (out != NULL && out->finished) || (in != NULL && in->finished);
}
