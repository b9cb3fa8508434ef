/* libftdi1 makes the control requests. Bulk data goes through libusb directly: libftdi1's own
 * asynchronous calls wait for ever on a silent chip, and do not tell an unplug from a time-out. */
#include "hw/usb-transport.h"

#include "core/base/error.h"

#include <glib/gi18n.h>
#include <libusb.h>

#define STATUS_SIZE 2 /* at the start of every packet from the chip */
#define READ_BUFFER_SIZE 16384
#define SAFE_REPLY_SIZE 1020 /* fits the chip's FIFO, however late the host reads it */
#define LATENCY_MS 1
#define LONG_LATENCY_MS 255
#define EVENT_WAIT_US 100000

/* A chip with nothing to say sends a bare status every millisecond. Counting those, and not just
 * the time, tells a silent engine from a host that was too busy to listen. */
#define SILENCE_US 150000
/* Giving up on a batch cuts the panel, so it gets longer than a mere call for an answer. */
#define BATCH_SILENCE_US 1000000
#define SILENT_PACKETS 10
#define DEAD_US 3000000

typedef struct {
    struct libusb_transfer *transfer;
    gboolean pending;
} Pipe;

typedef struct {
    LcdTransport transport;
    struct ftdi_context *ftdi;
    gboolean has_long_latency;
    Pipe in, out;
    /* Our own buffers: a transfer that cannot be cancelled outlives its caller. */
    GByteArray *commands, *received;
    guint8 read_buffer[READ_BUFFER_SIZE];

    /* The exchange under way */
    gsize reply_size;
    gint64 patience_us, silent_from_us;
    int silent_packets;
    int status; /* its first libusb error */
} LcdUsbTransport;

static void note_status(LcdUsbTransport *self, int status)
{
    if (self->status == LIBUSB_SUCCESS)
        self->status = status;
}

static void submit(LcdUsbTransport *self, Pipe *pipe)
{
    const int status = libusb_submit_transfer(pipe->transfer);
    pipe->pending = status == LIBUSB_SUCCESS;
    note_status(self, status);
}

static void complete(LcdUsbTransport *self, Pipe *pipe)
{
    pipe->pending = FALSE;
    if (pipe->transfer->status != LIBUSB_TRANSFER_COMPLETED)
        note_status(self, pipe->transfer->status == LIBUSB_TRANSFER_NO_DEVICE
                              ? LIBUSB_ERROR_NO_DEVICE
                              : LIBUSB_ERROR_IO);
}

static void on_written(struct libusb_transfer *transfer)
{
    LcdUsbTransport *self = transfer->user_data;
    complete(self, &self->out);
}

static void submit_read(LcdUsbTransport *self)
{
    const gsize packet_size = self->ftdi->max_packet_size;
    const gsize missing = self->reply_size - self->received->len;
    const gsize packets = (missing - 1) / (packet_size - STATUS_SIZE) + 1;
    self->in.transfer->length = (int)MIN(packets * packet_size, sizeof self->read_buffer);
    submit(self, &self->in);
}

static void on_read(struct libusb_transfer *transfer)
{
    LcdUsbTransport *self = transfer->user_data;
    complete(self, &self->in);
    const int packet_size = (int)self->ftdi->max_packet_size;
    for (int at = 0; at + STATUS_SIZE < transfer->actual_length; at += packet_size)
        g_byte_array_append(self->received, transfer->buffer + at + STATUS_SIZE,
                            MIN(packet_size, transfer->actual_length - at) - STATUS_SIZE);

    const gint64 now_us = g_get_monotonic_time();
    if (transfer->actual_length > STATUS_SIZE) {
        self->silent_packets = 0;
        self->silent_from_us = MAX(self->silent_from_us, now_us + self->patience_us);
    } else if (now_us > self->silent_from_us && ++self->silent_packets >= SILENT_PACKETS) {
        note_status(self, LIBUSB_ERROR_TIMEOUT);
    }
    if (self->status == LIBUSB_SUCCESS && self->received->len < self->reply_size)
        submit_read(self);
}

static gboolean is_pending(const LcdUsbTransport *self)
{
    return self->in.pending || self->out.pending;
}

static void handle_events(LcdUsbTransport *self)
{
    struct timeval wait = {.tv_usec = EVENT_WAIT_US};
    const int status = libusb_handle_events_timeout_completed(self->ftdi->usb_ctx, &wait, NULL);
    if (status != LIBUSB_ERROR_INTERRUPTED)
        note_status(self, status);
}

/* Counts waits rather than time, so that a process that was suspended does not give up at once. */
static void wait_for_pipes(LcdUsbTransport *self, gint64 limit_us, gboolean stop_on_error)
{
    while (is_pending(self) && limit_us > 0 && !(stop_on_error && self->status != LIBUSB_SUCCESS)) {
        const gint64 from_us = g_get_monotonic_time();
        handle_events(self);
        const gint64 waited_us = g_get_monotonic_time() - from_us;
        limit_us -= CLAMP(waited_us, 1, EVENT_WAIT_US);
    }
}

static void cancel_pipes(LcdUsbTransport *self)
{
    note_status(self, LIBUSB_ERROR_TIMEOUT);
    if (self->out.pending)
        libusb_cancel_transfer(self->out.transfer);
    if (self->in.pending)
        libusb_cancel_transfer(self->in.transfer);
    wait_for_pipes(self, DEAD_US, FALSE);
}

static gboolean fail_lost(GError **error)
{
    return lcd_fail(error, LCD_ERROR_DEVICE_LOST,
                    _("The bridge was unplugged, or its USB link failed. Check the cable, then "
                      "connect again."));
}

/* The latency timer sends short packets, each of which ends our read. If the host is late with the
 * next, a long reply fills the FIFO and stalls the engine, which spoils the batch's timing. A batch
 * ends by asking for its reply, so the long timer delays nothing and may stay. */
static gboolean suit_latency(LcdUsbTransport *self, gsize reply_size)
{
    if (reply_size <= SAFE_REPLY_SIZE || self->has_long_latency)
        return TRUE;
    self->has_long_latency = ftdi_set_latency_timer(self->ftdi, LONG_LATENCY_MS) == 0;
    return self->has_long_latency;
}

static gboolean usb_exchange(LcdTransport *transport, const guint8 *commands, gsize command_size,
                             guint8 *reply, gsize reply_size, gint64 engine_us, GError **error)
{
    LcdUsbTransport *self = (LcdUsbTransport *)transport;
    if (is_pending(self) || !suit_latency(self, reply_size))
        return fail_lost(error);

    const gint64 slowest_us = 2 * engine_us;
    self->status = LIBUSB_SUCCESS;
    self->reply_size = reply_size;
    self->patience_us = engine_us > 0 ? BATCH_SILENCE_US : SILENCE_US;
    self->silent_from_us = g_get_monotonic_time() + slowest_us + self->patience_us;
    self->silent_packets = 0;
    g_byte_array_set_size(self->received, 0);
    g_byte_array_append(g_byte_array_set_size(self->commands, 0), commands, command_size);
    self->out.transfer->buffer = self->commands->data;
    self->out.transfer->length = (int)command_size;

    /* The read goes first: replies that nobody fetches stall the engine. */
    if (reply_size > 0)
        submit_read(self);
    if (self->status == LIBUSB_SUCCESS)
        submit(self, &self->out);
    wait_for_pipes(self, slowest_us + DEAD_US, TRUE);
    if (is_pending(self))
        cancel_pipes(self);

    if (self->status == LIBUSB_ERROR_TIMEOUT)
        return lcd_fail(error, LCD_ERROR_DEVICE_TIMEOUT,
                        _("The bridge stopped answering. Unplug it and plug it in again."));
    if (self->status != LIBUSB_SUCCESS)
        return fail_lost(error);
    if (self->received->len != reply_size)
        return lcd_fail(error, LCD_ERROR_DEVICE_PROTOCOL,
                        _("The bridge’s reply makes no sense. Unplug it and plug it in again."));
    if (reply_size > 0)
        memcpy(reply, self->received->data, reply_size);
    return TRUE;
}

static gboolean usb_flush(LcdTransport *transport, GError **error)
{
    return ftdi_tcioflush(((LcdUsbTransport *)transport)->ftdi) == 0 || fail_lost(error);
}

static gboolean usb_enter_mpsse(LcdTransport *transport, GError **error)
{
    struct ftdi_context *ftdi = ((LcdUsbTransport *)transport)->ftdi;
    if (ftdi_set_bitmode(ftdi, 0, BITMODE_RESET) != 0 ||
        ftdi_set_bitmode(ftdi, 0, BITMODE_MPSSE) != 0)
        return fail_lost(error);
    return TRUE;
}

static gint64 usb_now_us(LcdTransport *transport)
{
    return g_get_monotonic_time();
}

static void usb_sleep_us(LcdTransport *transport, gint64 duration_us)
{
    if (duration_us > 0)
        g_usleep(duration_us);
}

static void usb_free(LcdTransport *transport)
{
    LcdUsbTransport *self = (LcdUsbTransport *)transport;
    /* libusb forgets a transfer that never came back when the device closes, and not before. */
    ftdi_usb_close(self->ftdi);
    libusb_free_transfer(self->in.transfer);
    libusb_free_transfer(self->out.transfer);
    ftdi_free(self->ftdi);
    g_byte_array_unref(self->commands);
    g_byte_array_unref(self->received);
    g_free((char *)transport->serial);
    g_free(self);
}

static const LcdTransportOps usb_ops = {
    .exchange = usb_exchange,
    .flush = usb_flush,
    .enter_mpsse = usb_enter_mpsse,
    .now_us = usb_now_us,
    .sleep_us = usb_sleep_us,
    .free = usb_free,
};

LcdTransport *lcd_usb_transport_new(struct ftdi_context *ftdi, const LcdUsbDevice *device,
                                    GError **error)
{
    if (ftdi_set_latency_timer(ftdi, LATENCY_MS) != 0) {
        fail_lost(error);
        return NULL;
    }

    LcdUsbTransport *self = g_new0(LcdUsbTransport, 1);
    self->transport = (LcdTransport){
        .ops = &usb_ops,
        .chip = device->chip,
        .serial = g_strdup(device->serial ? device->serial : ""),
    };
    self->ftdi = ftdi;
    self->commands = g_byte_array_new();
    self->received = g_byte_array_new();
    self->in.transfer = libusb_alloc_transfer(0);
    self->out.transfer = libusb_alloc_transfer(0);
    if (self->in.transfer == NULL || self->out.transfer == NULL)
        g_error("out of memory");
    /* libftdi1 names the endpoints from the chip's side. */
    libusb_fill_bulk_transfer(self->in.transfer, ftdi->usb_dev, ftdi->out_ep, self->read_buffer, 0,
                              on_read, self, 0);
    libusb_fill_bulk_transfer(self->out.transfer, ftdi->usb_dev, ftdi->in_ep, NULL, 0, on_written,
                              self, 0);
    return &self->transport;
}
