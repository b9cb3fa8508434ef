/* The bridge's MPSSE engine, with its own clock and both FIFOs. */
#pragma once

#include "hw/transport.h"
#include "sim/bus.h"

#define LCD_SIM_LARGEST_FIFO 4096

typedef struct {
    guint8 bytes[LCD_SIM_LARGEST_FIFO];
    gsize start, end;
} LcdSimFifo;

typedef struct {
    LcdSimCircuit *circuit;
    LcdSimBus bus;
    LcdBridgeChip chip;
    gsize fifo_size;
    double pin_write_us;

    double now_us; /* when the next command starts */
    LcdSimFifo commands, replies;
    gboolean reply_now; /* the replies are not to wait for the latency timer */
    guint8 shift_opcode;
    guint shift_bytes; /* still to go */

    gboolean mpsse;
    LcdPinBits levels, directions, open_drain;
    guint divisor;
    gboolean divide_by_5, three_phase;
} LcdSimEngine;

/* Bytes on their way through USB. Pumping moves each pointer past what it has dealt with. */
typedef struct {
    const guint8 *out;
    gsize out_size;
    guint8 *in;
    gsize in_size;
} LcdSimFlow;

void lcd_sim_engine_init(LcdSimEngine *engine, LcdSimCircuit *circuit, LcdBridgeChip chip,
                         double pin_write_us);
/* Either way it releases every pin. Outside MPSSE, commands go nowhere. */
void lcd_sim_engine_set_mode(LcdSimEngine *engine, gboolean mpsse);
void lcd_sim_engine_drop_commands(LcdSimEngine *engine);
void lcd_sim_engine_drop_replies(LcdSimEngine *engine);
gsize lcd_sim_fifo_length(const LcdSimFifo *fifo);

/* Runs the commands that start by `until_us`, which may be INFINITY, feeding and draining the FIFOs
 * as it goes. It stalls on an incomplete command and on a full reply FIFO. */
void lcd_sim_engine_pump(LcdSimEngine *engine, LcdSimFlow *flow, double until_us);

LcdPinBits lcd_sim_engine_pins(const LcdSimEngine *engine);
