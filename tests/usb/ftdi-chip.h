/* An FT232H or FT2232H as the USB bus sees it: descriptors, control requests and bulk packets, in
 * front of the simulator's engine. Only port A exists. Call these with the simulator locked. */
#pragma once

#include "sim/sim.h"

#define LCD_TEST_FTDI_STALL (-1)

typedef struct {
    LcdSim *sim;
    char serial[32];
    guint8 latency_ms;
    guint vendor_requests; /* none of these is needed just to list a device */
} LcdTestFtdi;

/* One bulk transfer under way. */
typedef struct {
    guint8 *data;
    gsize size;
    gsize done; /* inwards it counts payload until the transfer is finished */
    double submitted_us;
    gboolean finished;
} LcdTestBulk;

GByteArray *lcd_test_ftdi_descriptors(const LcdTestFtdi *ftdi);
/* `packet` is 8 set-up bytes, then room for the data. Returns the data's size, or a stall. */
int lcd_test_ftdi_control(LcdTestFtdi *ftdi, guint8 *packet, gsize size);
/* Runs the engine towards the present. Either transfer may be NULL. TRUE if one of them finished:
 * call it again at once with the next. */
gboolean lcd_test_ftdi_pump(LcdTestFtdi *ftdi, LcdTestBulk *out, LcdTestBulk *in);
