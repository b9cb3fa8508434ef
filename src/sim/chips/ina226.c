#include "sim/chips/ina226.h"

#include <math.h>

enum {
    REG_CONFIG,
    REG_SHUNT,
    REG_BUS,
    REG_POWER,
    REG_CURRENT,
    REG_CALIBRATION,
    REG_MASK,
    REG_LIMIT,
    REG_MAKER = 0xFE,
    REG_DIE = 0xFF,
};

enum {
    CONFIG_SHUNT = 1 << 0,
    CONFIG_BUS = 1 << 1,
    CONFIG_CONTINUOUS = 1 << 2,
    CONFIG_WRITABLE = 0x0FFF,
    CONFIG_FIXED = 0x4000,
    CONFIG_RESET = 0x8000,
    CONFIG_DEFAULT = 0x4127,
};

enum {
    MASK_LATCH = 1 << 0,
    MASK_ACTIVE_HIGH = 1 << 1,
    MASK_READY_FLAG = 1 << 3,
    MASK_ALERT_FLAG = 1 << 4,
    MASK_ON_READY = 1 << 10,
    MASK_POWER_OVER = 1 << 11,
    MASK_BUS_UNDER = 1 << 12,
    MASK_BUS_OVER = 1 << 13,
    MASK_SHUNT_UNDER = 1 << 14,
    MASK_SHUNT_OVER = 1 << 15,
    MASK_WRITABLE = 0xFC03,
};

#define MAKER_ID 0x5449
#define DIE_ID 0x2260
#define SHUNT_STEP_VOLTS 2.5e-6
#define BUS_STEP_VOLTS 1.25e-3
/* Root mean square, for one conversion of the shortest kind. Assumed. */
#define SHUNT_NOISE_VOLTS 12e-6
#define BUS_NOISE_VOLTS 1.5e-3

static const int average_counts[] = {1, 4, 16, 64, 128, 256, 512, 1024};
static const double conversion_us[] = {140, 204, 332, 588, 1100, 2116, 4156, 8244};

static void configure(LcdSimIna226 *chip, guint16 config, double now_us)
{
    chip->config = CONFIG_FIXED | (config & CONFIG_WRITABLE);
    chip->averages = average_counts[config >> 9 & 7];
    const double scale = chip->slowness * chip->averages;
    chip->shunt_us = config & CONFIG_SHUNT ? conversion_us[config >> 3 & 7] * scale : 0;
    chip->bus_us = config & CONFIG_BUS ? conversion_us[config >> 6 & 7] * scale : 0;
    chip->converting = (config & (CONFIG_SHUNT | CONFIG_BUS)) != 0;
    chip->start_us = now_us;
    chip->amp_us = chip->volt_us = 0;
    chip->mask &= ~MASK_READY_FLAG;
}

void lcd_sim_ina226_init(LcdSimIna226 *chip, double shunt_ohms, GRand *noise)
{
    *chip = (LcdSimIna226){.noise = noise, .shunt_ohms = isnan(shunt_ohms) ? 0 : shunt_ohms};
    chip->slowness = g_rand_double_range(noise, 1, 1.1);
    chip->gain = g_rand_double_range(noise, 0.9995, 1.0005);
    chip->bus_offset_volts = g_rand_double_range(noise, -2.5e-3, 2.5e-3);
    chip->shunt_offset_volts = g_rand_double_range(noise, -5e-6, 5e-6);
}

void lcd_sim_ina226_reset(LcdSimIna226 *chip, double now_us)
{
    chip->pointer = REG_CONFIG;
    chip->calibration = chip->mask = chip->limit = chip->bus = 0;
    chip->shunt = 0;
    configure(chip, CONFIG_DEFAULT, now_us);
}

static int current_register(const LcdSimIna226 *chip)
{
    const int current = chip->shunt * chip->calibration / 2048;
    return CLAMP(current, G_MININT16, G_MAXINT16);
}

static int power_register(const LcdSimIna226 *chip)
{
    return ABS(current_register(chip)) * chip->bus / 20000;
}

static gboolean is_past_limit(const LcdSimIna226 *chip)
{
    if (chip->mask & MASK_SHUNT_OVER)
        return chip->shunt > (gint16)chip->limit;
    if (chip->mask & MASK_SHUNT_UNDER)
        return chip->shunt < (gint16)chip->limit;
    if (chip->mask & MASK_BUS_OVER)
        return chip->bus > chip->limit;
    if (chip->mask & MASK_BUS_UNDER)
        return chip->bus < chip->limit;
    return (chip->mask & MASK_POWER_OVER) && power_register(chip) > chip->limit;
}

/* The sum of four random bytes is near enough normal, and has no wild tail. */
static double draw_noise(const LcdSimIna226 *chip, double window_us)
{
    const guint32 bits = g_rand_int(chip->noise);
    const guint sum = (bits & 0xFF) + (bits >> 8 & 0xFF) + (bits >> 16 & 0xFF) + (bits >> 24);
    return (sum - 510.0) / 147.8 * sqrt(conversion_us[0] / window_us);
}

static void finish_conversion(LcdSimIna226 *chip)
{
    const double cycle_us = chip->shunt_us + chip->bus_us;
    const gboolean interleaved = chip->averages > 1;
    if (chip->shunt_us > 0) {
        const double amps = chip->amp_us / (interleaved ? cycle_us : chip->shunt_us);
        const double volts = amps * chip->shunt_ohms * chip->gain + chip->shunt_offset_volts +
                             SHUNT_NOISE_VOLTS * draw_noise(chip, chip->shunt_us);
        const long steps = lround(volts / SHUNT_STEP_VOLTS);
        chip->shunt = (gint16)CLAMP(steps, G_MININT16, G_MAXINT16);
    }
    if (chip->bus_us > 0) {
        const double volts = chip->volt_us / (interleaved ? cycle_us : chip->bus_us) * chip->gain +
                             chip->bus_offset_volts +
                             BUS_NOISE_VOLTS * draw_noise(chip, chip->bus_us);
        const long steps = lround(volts / BUS_STEP_VOLTS);
        chip->bus = (guint16)CLAMP(steps, 0, G_MAXINT16);
    }
    chip->mask |= MASK_READY_FLAG;
    if (is_past_limit(chip))
        chip->mask |= MASK_ALERT_FLAG;
    else if (!(chip->mask & MASK_LATCH))
        chip->mask &= ~MASK_ALERT_FLAG;

    chip->converting = (chip->config & CONFIG_CONTINUOUS) != 0;
    chip->start_us += cycle_us;
    chip->amp_us = chip->volt_us = 0;
}

/* The shunt is converted first, then the bus. With averaging they alternate all through. */
static void integrate(LcdSimIna226 *chip, const LcdSimRail *rail, double from_us, double to_us)
{
    const double change_us = chip->start_us + chip->shunt_us;
    const double shunt_to_us = chip->averages > 1 ? to_us : MIN(to_us, change_us);
    const double bus_from_us = chip->averages > 1 ? from_us : MAX(from_us, change_us);
    if (shunt_to_us > from_us)
        chip->amp_us +=
            lcd_sim_rail_mean(rail, from_us, shunt_to_us).amps * (shunt_to_us - from_us);
    if (to_us > bus_from_us)
        chip->volt_us += lcd_sim_rail_mean(rail, bus_from_us, to_us).volts * (to_us - bus_from_us);
}

void lcd_sim_ina226_advance(LcdSimIna226 *chip, const LcdSimRail *rail, double from_us,
                            double to_us)
{
    const double cycle_us = chip->shunt_us + chip->bus_us;
    for (int finished = 0; chip->converting; finished++) {
        /* A piece is monotonic, so only its first and last conversions can raise an alert. */
        if (finished == 2) {
            chip->start_us += cycle_us * fmax(floor((to_us - chip->start_us) / cycle_us) - 1, 0);
            from_us = chip->start_us;
        }
        const double end_us = chip->start_us + cycle_us;
        integrate(chip, rail, from_us, MIN(to_us, end_us));
        if (end_us > to_us)
            return;
        finish_conversion(chip);
        from_us = end_us;
    }
}

gboolean lcd_sim_ina226_pulls_alert_low(const LcdSimIna226 *chip)
{
    const gboolean ready = (chip->mask & MASK_ON_READY) && (chip->mask & MASK_READY_FLAG);
    const gboolean asserted = ready || (chip->mask & MASK_ALERT_FLAG);
    return chip->mask & MASK_ACTIVE_HIGH ? !asserted : asserted;
}

static void store(LcdSimIna226 *chip, guint16 value, double now_us)
{
    if (chip->pointer == REG_CONFIG && (value & CONFIG_RESET))
        lcd_sim_ina226_reset(chip, now_us);
    else if (chip->pointer == REG_CONFIG)
        configure(chip, value, now_us);
    else if (chip->pointer == REG_CALIBRATION)
        chip->calibration = value & G_MAXINT16;
    else if (chip->pointer == REG_MASK)
        chip->mask = (chip->mask & ~MASK_WRITABLE) | (value & MASK_WRITABLE);
    else if (chip->pointer == REG_LIMIT)
        chip->limit = value;
}

void lcd_sim_ina226_write(LcdSimIna226 *chip, guint index, guint8 byte, double now_us)
{
    if (index == 0)
        chip->pointer = byte;
    else if (index == 1)
        chip->shifting = byte << 8;
    else if (index == 2)
        store(chip, chip->shifting | byte, now_us);
}

static guint16 take_flags(LcdSimIna226 *chip)
{
    const guint16 mask = chip->mask;
    chip->mask &= ~(MASK_READY_FLAG | (mask & MASK_LATCH ? MASK_ALERT_FLAG : 0));
    return mask;
}

static guint16 load(LcdSimIna226 *chip)
{
    switch (chip->pointer) {
    case REG_CONFIG:
        return chip->config;
    case REG_SHUNT:
        return (guint16)chip->shunt;
    case REG_BUS:
        return chip->bus;
    case REG_POWER:
        return (guint16)power_register(chip);
    case REG_CURRENT:
        return (guint16)current_register(chip);
    case REG_CALIBRATION:
        return chip->calibration;
    case REG_MASK:
        return take_flags(chip);
    case REG_LIMIT:
        return chip->limit;
    case REG_MAKER:
        return MAKER_ID;
    case REG_DIE:
        return DIE_ID;
    default:
        return 0;
    }
}

guint8 lcd_sim_ina226_read(LcdSimIna226 *chip, guint index)
{
    if (index == 0)
        chip->shifting = load(chip);
    return index == 0 ? chip->shifting >> 8 : index == 1 ? chip->shifting & 0xFF : 0xFF;
}
