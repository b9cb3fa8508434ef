/* The layout of an EDID (VESA E-EDID 1.4), for the decoder and the writer. */
#pragma once

#include <glib.h>

#define EDID_HEADER ((const guint8[]){0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00})
#define EDID_HEADER_SIZE 8
#define EDID_BLOCK_SIZE 128
#define EDID_MAX_SIZE (256 * EDID_BLOCK_SIZE)
#define EDID_DESCRIPTOR_SIZE 18
#define EDID_DESCRIPTOR_COUNT 4
#define EDID_TEXT_LENGTH 13
#define EDID_FIRST_YEAR 1990
#define EDID_CLOCK_STEP_HZ 10000
#define EDID_RANGE_CLOCK_STEP_HZ 10000000
#define EDID_RANGE_OFFSET 255
#define EDID_CHROMATICITY_SCALE 1024.0

/* Offsets in the base block. */
enum {
    EDID_AT_VENDOR = 8,
    EDID_AT_PRODUCT = 10,
    EDID_AT_SERIAL = 12,
    EDID_AT_WEEK = 16,
    EDID_AT_YEAR = 17,
    EDID_AT_VERSION = 18,
    EDID_AT_REVISION = 19,
    EDID_AT_INPUT = 20,
    EDID_AT_WIDTH_CM = 21,
    EDID_AT_HEIGHT_CM = 22,
    EDID_AT_GAMMA = 23,
    EDID_AT_FEATURES = 24,
    EDID_AT_CHROMATICITY_LOW = 25,
    EDID_AT_CHROMATICITY_HIGH = 27,
    EDID_AT_STANDARD_TIMINGS = 38,
    EDID_AT_DESCRIPTORS = 54,
    EDID_AT_EXTENSION_COUNT = 126,
    EDID_AT_CHECKSUM = 127,
};

#define EDID_INPUT_DIGITAL 0x80

/* Offsets in a descriptor that is not a timing, and its tags. */
enum {
    EDID_AT_TAG = 3,
    EDID_AT_RANGE_OFFSETS = 4,
    EDID_AT_PAYLOAD = 5,
    EDID_TAG_DUMMY = 0x10,
    EDID_TAG_NAME = 0xfc,
    EDID_TAG_RANGE = 0xfd,
    EDID_TAG_TEXT = 0xfe,
    EDID_TAG_SERIAL = 0xff,
};

/* The last byte of a detailed timing. */
enum {
    EDID_TIMING_HSYNC_POSITIVE = 0x02,
    EDID_TIMING_VSYNC_POSITIVE = 0x04,
    EDID_TIMING_DIGITAL_SYNC = 0x10,
    EDID_TIMING_SEPARATE_SYNC = 0x18,
    EDID_TIMING_INTERLACED = 0x80,
};

/* The last byte that makes `block` sum to zero. */
static inline guint8 lcd_edid_checksum(const guint8 *block)
{
    guint sum = 0;
    for (int i = 0; i < EDID_AT_CHECKSUM; i++)
        sum += block[i];
    return (guint8)-sum;
}
