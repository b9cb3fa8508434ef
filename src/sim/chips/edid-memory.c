#include "sim/chips/edid-memory.h"

#define BLOCK_SIZE 128

/* EDID 1.4 for a 21.5" 1080p monitor, without its checksum. */
static const char block[] =
    "\x00\xFF\xFF\xFF\xFF\xFF\xFF\x00"
    "\x4D\x2D\x01\x00\x01\x00\x00\x00\x01\x1E\x01\x04" /* SIM, product 1, week 1 of 2020 */
    "\xA1\x30\x1B\x78\x06"                             /* 8-bit DVI, 48×27 cm, gamma 2.2, sRGB */
    "\xEE\x91\xA3\x54\x4C\x99\x26\x0F\x50\x54"         /* the sRGB primaries */
    "\x20\x00\x00"                                     /* 640×480 at 60 Hz */
    "\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01"
    /* 148.5 MHz, 1920/88/44/148 × 1080/4/5/36, 477×268 mm */
    "\x02\x3A\x80\x18\x71\x38\x2D\x40\x58\x2C\x45\x00\xDD\x0C\x11\x00\x00\x1E"
    /* 50 to 75 Hz, 30 to 85 kHz, up to 170 MHz */
    "\x00\x00\x00\xFD\x00\x32\x4B\x1E\x55\x11\x01\n      "
    "\x00\x00\x00\xFC\x00Simulated\n   "
    "\x00\x00\x00\x10\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"
    "\x00"; /* no extensions */
G_STATIC_ASSERT(sizeof block == BLOCK_SIZE);

void lcd_sim_edid_memory_reset(LcdSimEdidMemory *memory)
{
    *memory = (LcdSimEdidMemory){0};
    memset(memory->bytes + BLOCK_SIZE, 0xFF, sizeof memory->bytes - BLOCK_SIZE);
    for (int i = 0; i < BLOCK_SIZE - 1; i++) {
        memory->bytes[i] = (guint8)block[i];
        memory->bytes[BLOCK_SIZE - 1] -= memory->bytes[i];
    }
}

guint8 lcd_sim_edid_memory_read(LcdSimEdidMemory *memory)
{
    const guint8 byte = memory->bytes[memory->offset++];
    return memory->segment == 0 ? byte : 0xFF;
}
