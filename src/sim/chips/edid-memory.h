/* A monitor's EDID memory. */
#pragma once

#include <glib.h>

typedef struct {
    guint8 bytes[256];
    guint8 offset, segment;
} LcdSimEdidMemory;

void lcd_sim_edid_memory_reset(LcdSimEdidMemory *memory);
guint8 lcd_sim_edid_memory_read(LcdSimEdidMemory *memory);
