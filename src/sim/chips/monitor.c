#include "sim/chips/monitor.h"

enum {
    OP_GET = 0x01,
    OP_GET_REPLY = 0x02,
    OP_SET = 0x03,
    OP_CAPABILITIES_REPLY = 0xE3,
    OP_CAPABILITIES = 0xF3,
};

enum {
    HOST_ADDRESS = 0x51,
    MONITOR_ADDRESS = 0x6E,
    REPLY_CHECKSUM_SEED = 0x50,
    LENGTH_FLAG = 0x80,
    HEADER_SIZE = 2,
    FRAGMENT_SIZE = 32,
};

#define THINKING_US 35e3 /* a little under the 40 ms that a host must allow */

typedef struct {
    guint8 code;
    gboolean writable;
    guint16 max, initial;
    const char *choices; /* the values that it accepts, or NULL for any up to `max` */
} Feature;

static const Feature features[] = {
    {0x10, TRUE, 100, 50},                      /* brightness */
    {0x12, TRUE, 100, 75},                      /* contrast */
    {0x14, TRUE, 0x0B, 0x05, "\x05\x08\x0B"},   /* colour preset */
    {0x16, TRUE, 100, 100},                     /* red gain */
    {0x18, TRUE, 100, 100},                     /* green gain */
    {0x1A, TRUE, 100, 100},                     /* blue gain */
    {0x60, TRUE, 0x11, 0x03, "\x01\x03\x11"},   /* input */
    {0xAE, FALSE, 0xFFFF, 6000},                /* frame rate */
    {0xB6, FALSE, 8, 3},                        /* technology */
    {0xC0, FALSE, 0, 1234},                     /* hours used */
    {0xC8, FALSE, 0, 9},                        /* chip maker */
    {0xC9, FALSE, 0xFFFF, 0x0100},              /* firmware */
    {0xD6, TRUE, 5, 1, "\x01\x02\x03\x04\x05"}, /* power mode */
    {0xDF, FALSE, 0xFFFF, 0x0201},              /* MCCS version */
};

static const char capabilities[] =
    "(prot(monitor)type(lcd)model(Simulated)cmds(01 02 03 E3 F3)vcp(10 12 14(05 08 0B) 16 18 1A "
    "60(01 03 11) AE B6 C0 C8 C9 D6(01 02 03 04 05) DF)mccs_ver(2.1))";

static const guint8 null_message[] = {MONITOR_ADDRESS, LENGTH_FLAG, 0xBE};

void lcd_sim_monitor_reset(LcdSimMonitor *monitor)
{
    *monitor = (LcdSimMonitor){0};
    for (gsize i = 0; i < G_N_ELEMENTS(features); i++)
        monitor->values[features[i].code] = features[i].initial;
}

static const Feature *find_feature(guint8 code)
{
    for (gsize i = 0; i < G_N_ELEMENTS(features); i++) {
        if (features[i].code == code)
            return &features[i];
    }
    return NULL;
}

static guint8 checksum(guint8 seed, const guint8 *bytes, guint size)
{
    for (guint i = 0; i < size; i++)
        seed ^= bytes[i];
    return seed;
}

static void set_reply(LcdSimMonitor *monitor, const guint8 *payload, guint size)
{
    guint8 *reply = monitor->reply;
    reply[0] = MONITOR_ADDRESS;
    reply[1] = LENGTH_FLAG | size;
    memcpy(reply + HEADER_SIZE, payload, size);
    reply[HEADER_SIZE + size] = checksum(REPLY_CHECKSUM_SEED, reply, HEADER_SIZE + size);
    monitor->reply_size = HEADER_SIZE + size + 1;
    if (monitor->bad_checksums > 0) {
        monitor->bad_checksums--;
        reply[HEADER_SIZE + size] ^= 0xFF;
    }
}

static void answer_get(LcdSimMonitor *monitor, guint8 code)
{
    const Feature *feature = find_feature(code);
    const guint16 max = feature ? feature->max : 0;
    const guint16 value = monitor->values[code];
    const guint8 payload[] = {OP_GET_REPLY, feature == NULL, code,       0,
                              max >> 8,     max & 0xFF,      value >> 8, value & 0xFF};
    set_reply(monitor, payload, sizeof payload);
}

static void obey_set(LcdSimMonitor *monitor, guint8 code, guint16 value)
{
    const Feature *feature = find_feature(code);
    if (feature == NULL || !feature->writable || value > feature->max)
        return;
    if (feature->choices == NULL || (value != 0 && strchr(feature->choices, value) != NULL))
        monitor->values[code] = value;
}

static void answer_capabilities(LcdSimMonitor *monitor, guint offset)
{
    guint8 payload[3 + FRAGMENT_SIZE] = {OP_CAPABILITIES_REPLY, offset >> 8, offset & 0xFF};
    const guint length = sizeof capabilities - 1;
    const guint start = MIN(offset, length);
    const guint count = MIN(length - start, FRAGMENT_SIZE);
    memcpy(payload + 3, capabilities + start, count);
    set_reply(monitor, payload, 3 + count);
}

static void obey(LcdSimMonitor *monitor, const guint8 *payload, guint size)
{
    if (size == 2 && payload[0] == OP_GET)
        answer_get(monitor, payload[1]);
    else if (size == 4 && payload[0] == OP_SET)
        obey_set(monitor, payload[1], payload[2] << 8 | payload[3]);
    else if (size == 3 && payload[0] == OP_CAPABILITIES)
        answer_capabilities(monitor, payload[1] << 8 | payload[2]);
}

void lcd_sim_monitor_write(LcdSimMonitor *monitor, guint index, guint8 byte, double now_us)
{
    guint8 *request = monitor->request;
    if (index >= sizeof monitor->request)
        return;
    request[index] = byte;
    const guint size = request[1] & ~LENGTH_FLAG;
    if (index != HEADER_SIZE + size)
        return;

    /* A request that comes while it still works on the last one is lost. */
    const gboolean busy = now_us < monitor->ready_us;
    monitor->reply_size = 0;
    monitor->ready_us = now_us + THINKING_US;
    if (!busy && request[0] == HOST_ADDRESS && checksum(MONITOR_ADDRESS, request, index) == byte)
        obey(monitor, request + HEADER_SIZE, size);
}

guint8 lcd_sim_monitor_read(LcdSimMonitor *monitor, guint index, double now_us)
{
    if (index == 0)
        monitor->sending_reply = monitor->reply_size > 0 && now_us >= monitor->ready_us;
    if (monitor->sending_reply)
        return index < monitor->reply_size ? monitor->reply[index] : 0xFF;
    return index < sizeof null_message ? null_message[index] : 0xFF;
}
