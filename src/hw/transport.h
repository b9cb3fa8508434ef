/* The byte stream to one MPSSE engine. A real bridge and the simulator both implement it, and
 * nothing above can tell them apart. One thread uses a transport at a time. */
#pragma once

#include <glib.h>

typedef enum {
    LCD_BRIDGE_FT232H,
    LCD_BRIDGE_FT2232H,
} LcdBridgeChip;

typedef struct LcdTransport LcdTransport;

typedef struct {
    /* One USB round trip: sends `commands` as one transfer, with the read already queued, and
     * returns once `reply_size` bytes have come. `engine_us` is how long the commands should take;
     * the time-out allows for it. With no reply due it returns once the bytes are accepted. */
    gboolean (*exchange)(LcdTransport *self, const guint8 *commands, gsize command_size,
                         guint8 *reply, gsize reply_size, gint64 engine_us, GError **error);
    /* Drops whatever waits in both FIFOs. The pins keep their state. */
    gboolean (*flush)(LcdTransport *self, GError **error);
    /* Resets the bit mode and enters MPSSE. This releases every pin, cutting all rails at once.
     * Opening a transport does not do it, so that live pins can be read first. */
    gboolean (*enter_mpsse)(LcdTransport *self, GError **error);
    /* The host's monotonic clock, which is virtual in tests. */
    gint64 (*now_us)(LcdTransport *self);
    void (*sleep_us)(LcdTransport *self, gint64 duration_us);
    /* Closes it. The pins keep their state. */
    void (*free)(LcdTransport *self);
} LcdTransportOps;

/* An implementation has this as its first member. */
struct LcdTransport {
    const LcdTransportOps *ops;
    LcdBridgeChip chip;
    const char *serial;
    gboolean simulated; /* for labelling results, never for behaving differently */
};

static inline void lcd_transport_free(LcdTransport *transport)
{
    transport->ops->free(transport);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdTransport, lcd_transport_free)
