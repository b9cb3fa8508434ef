/* The DDC/CI side of a monitor. */
#pragma once

#include <glib.h>

#define LCD_SIM_MONITOR_MESSAGE_SIZE 40

typedef struct {
    guint16 values[256]; /* by VCP code */
    guint8 request[LCD_SIM_MONITOR_MESSAGE_SIZE];
    guint8 reply[LCD_SIM_MONITOR_MESSAGE_SIZE];
    guint reply_size;
    double ready_us;
    gboolean sending_reply; /* and not a null message */
    guint bad_checksums;    /* still to be sent */
} LcdSimMonitor;

void lcd_sim_monitor_reset(LcdSimMonitor *monitor);

/* `index` counts the bytes after the address. */
void lcd_sim_monitor_write(LcdSimMonitor *monitor, guint index, guint8 byte, double now_us);
guint8 lcd_sim_monitor_read(LcdSimMonitor *monitor, guint index, double now_us);
