/* A transport that writes down what it is sent, and answers reads from a script. It models no chip,
 * so that the drivers are held to their datasheets' bytes and not to the simulator. */
#pragma once

#include "hw/i2c.h"
#include "support/test.h"

typedef struct {
    LcdTransport transport;
    gboolean running;    /* in MPSSE mode */
    gboolean unplugged;  /* every exchange fails */
    guint8 adbus, acbus; /* what reading the pins gives */
    int resets;          /* of the bit mode */
    int nack_address;    /* 0 for none */
    gint64 now_us;       /* passes only in sleeps */
    GString *bytes;      /* all commands: "80 03 03 " */
    GString *transfers;  /* "40w 02 40r 2; ": written bytes, or the count read, up to each STOP */
    GByteArray *script;  /* the bytes to be read, in order; FF when there are none */
    LcdBridge *bridge;

    /* The decoder's state */
    guint8 lines, address;
    gboolean expects_address;
    int bytes_read;
} Wire;

/* A wire with no bridge on it yet. */
Wire *wire_new(LcdBridgeChip chip);
/* Opens `wire->bridge` for a built-in board, or for one given as JSON. */
void wire_connect(Wire *wire, const char *name, LcdBridgeMode mode);
/* Both, on an FT232H, with the opening traffic forgotten. */
Wire *wire_open(const char *board);
void wire_free(Wire *wire);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Wire, wire_free)

void wire_forget(Wire *wire);
/* Adds to the script: "54 49". */
void wire_answer(Wire *wire, const char *hex);
