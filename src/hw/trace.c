#include "hw/trace.h"

#include "config.h"
#include "core/base/error.h"
#include "hw/usb.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>

#define FORMAT_VERSION 1

typedef struct {
    LcdTransport transport;
    LcdTransport *inner;
    FILE *file; /* NULL once a write has failed */
    GString *pending;
    gint64 start_us;
} LcdTrace;

static gint64 trace_now_us(LcdTransport *transport)
{
    LcdTransport *inner = ((LcdTrace *)transport)->inner;
    return inner->ops->now_us(inner);
}

static void begin_line(LcdTrace *self, const char *word)
{
    g_string_append_printf(self->pending, "%" G_GINT64_FORMAT " %s",
                           trace_now_us(&self->transport) - self->start_us, word);
}

static void end_line(LcdTrace *self, const guint8 *bytes, gsize size)
{
    static const char digits[] = "0123456789ABCDEF";
    for (gsize i = 0; i < size; i++) {
        g_string_append_c(self->pending, ' ');
        g_string_append_c(self->pending, digits[bytes[i] >> 4]);
        g_string_append_c(self->pending, digits[bytes[i] & 0xF]);
    }
    g_string_append_c(self->pending, '\n');
}

/* After every operation, so that a killed program leaves all but its last one. */
static void write_pending(LcdTrace *self)
{
    if (self->file != NULL && (fputs(self->pending->str, self->file) < 0 || fflush(self->file))) {
        g_message(_("The trace ends here: %s."), g_strerror(errno));
        g_clear_pointer(&self->file, fclose);
    }
    g_string_truncate(self->pending, 0);
}

/* Takes `failure`, which may be NULL. */
static gboolean finish(LcdTrace *self, GError *failure, GError **error)
{
    if (failure != NULL) {
        begin_line(self, "error ");
        g_string_append_printf(self->pending, "%s\n", failure->message);
    }
    write_pending(self);
    return lcd_error_pass(error, failure);
}

static gboolean trace_exchange(LcdTransport *transport, const guint8 *commands, gsize command_size,
                               guint8 *reply, gsize reply_size, gint64 engine_us, GError **error)
{
    LcdTrace *self = (LcdTrace *)transport;
    GError *failure = NULL;
    begin_line(self, "out");
    const gboolean done = self->inner->ops->exchange(self->inner, commands, command_size, reply,
                                                     reply_size, engine_us, &failure);
    end_line(self, commands, command_size);
    if (done) {
        begin_line(self, "in");
        end_line(self, reply, reply_size);
    }
    return finish(self, failure, error);
}

static gboolean record_request(LcdTrace *self, const char *word,
                               gboolean (*request)(LcdTransport *, GError **), GError **error)
{
    GError *failure = NULL;
    begin_line(self, word);
    end_line(self, NULL, 0);
    request(self->inner, &failure);
    return finish(self, failure, error);
}

static gboolean trace_flush(LcdTransport *transport, GError **error)
{
    LcdTrace *self = (LcdTrace *)transport;
    return record_request(self, "flush", self->inner->ops->flush, error);
}

static gboolean trace_enter_mpsse(LcdTransport *transport, GError **error)
{
    LcdTrace *self = (LcdTrace *)transport;
    return record_request(self, "enter-mpsse", self->inner->ops->enter_mpsse, error);
}

static void trace_sleep_us(LcdTransport *transport, gint64 duration_us)
{
    LcdTransport *inner = ((LcdTrace *)transport)->inner;
    inner->ops->sleep_us(inner, duration_us);
}

static void trace_free(LcdTransport *transport)
{
    LcdTrace *self = (LcdTrace *)transport;
    g_clear_pointer(&self->file, fclose);
    g_string_free(self->pending, TRUE);
    lcd_transport_free(self->inner);
    g_free(self);
}

static const LcdTransportOps trace_ops = {
    .exchange = trace_exchange,
    .flush = trace_flush,
    .enter_mpsse = trace_enter_mpsse,
    .now_us = trace_now_us,
    .sleep_us = trace_sleep_us,
    .free = trace_free,
};

LcdTransport *lcd_trace_new(LcdTransport *inner, const char *path, GError **error)
{
    FILE *file = fopen(path, "we");
    if (file == NULL ||
        fprintf(file, "# LCDbench %s trace, format version %d, %s%s\n", LCD_VERSION, FORMAT_VERSION,
                lcd_bridge_chip_name(inner->chip), inner->simulated ? ", simulated" : "") < 0 ||
        fflush(file) != 0) {
        const char *cause = g_strerror(errno);
        g_autofree char *name = g_filename_display_name(path);
        g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT, _("Cannot write %s: %s."), name, cause);
        g_clear_pointer(&file, fclose);
        lcd_transport_free(inner);
        return NULL;
    }

    LcdTrace *self = g_new0(LcdTrace, 1);
    self->transport = *inner;
    self->transport.ops = &trace_ops;
    self->inner = inner;
    self->file = file;
    self->pending = g_string_new(NULL);
    self->start_us = inner->ops->now_us(inner);
    return &self->transport;
}
