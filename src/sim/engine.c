#include "sim/engine.h"

enum {
    /* The bits of a shifting opcode */
    SHIFT_BITS = 1 << 1,
    SHIFT_LSB_FIRST = 1 << 3,
    SHIFT_OUT = 1 << 4,
    SHIFT_IN = 1 << 5,
    FIRST_SHIFT = 0x10,
    LAST_SHIFT = 0x3F,

    SET_LOW_PINS = 0x80,
    READ_LOW_PINS = 0x81,
    SET_HIGH_PINS = 0x82,
    READ_HIGH_PINS = 0x83,
    LOOPBACK_OFF = 0x85,
    SET_DIVISOR = 0x86,
    SEND_NOW = 0x87,
    FAST_BASE = 0x8A,
    SLOW_BASE = 0x8B,
    THREE_PHASE_ON = 0x8C,
    THREE_PHASE_OFF = 0x8D,
    CLOCK_BITS = 0x8E,
    CLOCK_BYTES = 0x8F,
    ADAPTIVE_ON = 0x96,
    ADAPTIVE_OFF = 0x97,
    OPEN_DRAIN = 0x9E,
    BAD_COMMAND = 0xFA,
};

enum {
    PIN_SCL = 1 << 0,
    PIN_SDA_OUT = 1 << 1,
    PIN_SDA_IN = 1 << 2,
    BUS_PINS = PIN_SCL | PIN_SDA_OUT | PIN_SDA_IN,
};

#define PIN_WRITE_SIZE 3
#define LONGEST_REPLY 2
#define STALLED G_MAXSIZE

gsize lcd_sim_fifo_length(const LcdSimFifo *fifo)
{
    return fifo->end - fifo->start;
}

static void compact(LcdSimFifo *fifo)
{
    memmove(fifo->bytes, fifo->bytes + fifo->start, fifo->end - fifo->start);
    fifo->end -= fifo->start;
    fifo->start = 0;
}

static void reply(LcdSimEngine *engine, guint8 byte)
{
    engine->replies.bytes[engine->replies.end++] = byte;
}

static double bit_us(const LcdSimEngine *engine)
{
    return (engine->three_phase ? 3 : 2) * (engine->divisor + 1) /
           (engine->divide_by_5 ? 12.0 : 60.0);
}

static LcdSimDrive pin_drive(const LcdSimEngine *engine, LcdPinBits pin)
{
    if (!(engine->directions & pin))
        return LCD_SIM_RELEASED;
    if (!(engine->levels & pin))
        return LCD_SIM_DRIVE_LOW;
    return engine->open_drain & pin ? LCD_SIM_RELEASED : LCD_SIM_DRIVE_HIGH;
}

static void drive_bus(LcdSimEngine *engine, gboolean scl)
{
    lcd_sim_bus_drive(&engine->bus, scl, pin_drive(engine, PIN_SDA_OUT), engine->now_us);
}

static void drive_pins(LcdSimEngine *engine)
{
    LcdSimCircuit *circuit = engine->circuit;
    drive_bus(engine, (engine->levels | ~engine->directions) & PIN_SCL);
    const LcdPinBits driven = engine->directions & ~(engine->open_drain & engine->levels);
    const LcdPinBits changed = (driven ^ circuit->driven) | (engine->levels ^ circuit->levels);
    if (!(changed & ~BUS_PINS))
        return;
    lcd_sim_circuit_advance(circuit, engine->now_us);
    circuit->driven = circuit->plugged ? driven & ~BUS_PINS : 0;
    circuit->levels = engine->levels;
    lcd_sim_circuit_update(circuit);
}

LcdPinBits lcd_sim_engine_pins(const LcdSimEngine *engine)
{
    return (lcd_sim_circuit_pins(engine->circuit) & ~BUS_PINS) |
           (lcd_sim_bus_scl(&engine->bus) ? PIN_SCL : 0) |
           (lcd_sim_bus_sda(&engine->bus) ? PIN_SDA_OUT | PIN_SDA_IN : 0);
}

static void set_pins(LcdSimEngine *engine, int shift, guint8 levels, guint8 directions)
{
    const LcdPinBits kept = ~(0xFF << shift);
    const LcdPinBits new_levels = (engine->levels & kept) | levels << shift;
    const LcdPinBits new_directions = (engine->directions & kept) | directions << shift;
    if (new_levels != engine->levels || new_directions != engine->directions) {
        engine->levels = new_levels;
        engine->directions = new_directions;
        drive_pins(engine);
    }
    engine->now_us += engine->pin_write_us;
}

static void read_pins(LcdSimEngine *engine, int shift)
{
    lcd_sim_circuit_advance(engine->circuit, engine->now_us);
    reply(engine, (guint8)(lcd_sim_engine_pins(engine) >> shift));
    engine->now_us += engine->pin_write_us;
}

/* One clock period: SCL leaves the level that it rests at, and comes back. Returns SDA. */
static gboolean clock_once(LcdSimEngine *engine, double period_us)
{
    engine->now_us += period_us;
    if (!engine->bus.scl)
        return lcd_sim_bus_pulse(&engine->bus, pin_drive(engine, PIN_SDA_OUT), engine->now_us);
    if (engine->directions & PIN_SCL)
        drive_bus(engine, FALSE);
    drive_bus(engine, TRUE);
    return engine->bus.sda;
}

/* Clocks that no chip listens to only take time. */
static void clock_idly(LcdSimEngine *engine, guint count)
{
    const double period_us = bit_us(engine);
    const gboolean driven = engine->directions & PIN_SCL;
    for (; count > 0 && driven && engine->bus.phase != LCD_SIM_BUS_IDLE; count--)
        clock_once(engine, period_us);
    engine->now_us += count * period_us;
}

static void shift(LcdSimEngine *engine, guint8 opcode, int count, guint8 out)
{
    const double period_us = bit_us(engine);
    const gboolean lsb_first = opcode & SHIFT_LSB_FIRST;
    guint in = 0;
    for (int i = 0; i < count; i++) {
        if (opcode & SHIFT_OUT) {
            const gboolean high = out >> (lsb_first ? i : 7 - i) & 1;
            engine->levels = (engine->levels & ~PIN_SDA_OUT) | (high ? PIN_SDA_OUT : 0);
        }
        const guint sda = clock_once(engine, period_us);
        in = lsb_first ? in >> 1 | sda << 7 : in << 1 | sda;
    }
    if (opcode & SHIFT_IN)
        reply(engine, (guint8)in);
}

static gboolean is_shift(guint8 opcode)
{
    return opcode >= FIRST_SHIFT && opcode <= LAST_SHIFT;
}

/* Without the data of a byte-wise shift, which may be longer than the FIFO. */
static gsize command_size(const LcdSimEngine *engine, guint8 opcode)
{
    switch (opcode) {
    case SET_LOW_PINS:
    case SET_HIGH_PINS:
    case SET_DIVISOR:
    case CLOCK_BYTES:
        return 3;
    case CLOCK_BITS:
        return 2;
    case OPEN_DRAIN:
        return engine->chip == LCD_BRIDGE_FT232H ? 3 : 1;
    default:
        if (!is_shift(opcode))
            return 1;
        return (opcode & SHIFT_BITS) && !(opcode & SHIFT_OUT) ? 2 : 3;
    }
}

static guint word_argument(const guint8 *command)
{
    return command[1] | command[2] << 8;
}

static void execute_other(LcdSimEngine *engine, const guint8 *command)
{
    const guint8 opcode = command[0];
    if (is_shift(opcode) && (opcode & SHIFT_BITS)) {
        shift(engine, opcode, (command[1] & 7) + 1, opcode & SHIFT_OUT ? command[2] : 0);
    } else if (is_shift(opcode)) {
        engine->shift_opcode = opcode;
        engine->shift_bytes = word_argument(command) + 1;
    } else if (opcode == OPEN_DRAIN && engine->chip == LCD_BRIDGE_FT232H) {
        engine->open_drain = word_argument(command);
        drive_pins(engine);
    } else {
        reply(engine, BAD_COMMAND);
        reply(engine, opcode);
    }
}

static void execute(LcdSimEngine *engine, const guint8 *command)
{
    const guint8 opcode = command[0];
    switch (opcode) {
    case SET_LOW_PINS:
    case SET_HIGH_PINS:
        set_pins(engine, opcode == SET_HIGH_PINS ? 8 : 0, command[1], command[2]);
        break;
    case READ_LOW_PINS:
    case READ_HIGH_PINS:
        read_pins(engine, opcode == READ_HIGH_PINS ? 8 : 0);
        break;
    case SET_DIVISOR:
        engine->divisor = word_argument(command);
        break;
    case SEND_NOW:
        engine->reply_now = TRUE;
        break;
    case FAST_BASE:
    case SLOW_BASE:
        engine->divide_by_5 = opcode == SLOW_BASE;
        break;
    case THREE_PHASE_ON:
    case THREE_PHASE_OFF:
        engine->three_phase = opcode == THREE_PHASE_ON;
        break;
    case CLOCK_BITS:
        clock_idly(engine, (command[1] & 7) + 1);
        break;
    case CLOCK_BYTES:
        clock_idly(engine, 8 * (word_argument(command) + 1));
        break;
    case LOOPBACK_OFF:
    case ADAPTIVE_ON: /* no chip here stretches the clock */
    case ADAPTIVE_OFF:
        break;
    default:
        execute_other(engine, command);
    }
}

/* Most of an I²C transfer is a pin write, repeated to hold its level. Repeats only take time. */
static gsize skip_repeats(LcdSimEngine *engine, const guint8 *bytes, gsize available)
{
    gsize used = PIN_WRITE_SIZE;
    while (used + PIN_WRITE_SIZE <= available && bytes[used] == bytes[0] &&
           bytes[used + 1] == bytes[1] && bytes[used + 2] == bytes[2]) {
        used += PIN_WRITE_SIZE;
        engine->now_us += engine->pin_write_us;
    }
    return used;
}

/* Returns how many of the `available` bytes it used, or STALLED. */
static gsize step(LcdSimEngine *engine, const guint8 *bytes, gsize available)
{
    if (engine->shift_bytes > 0) {
        const gsize size = engine->shift_opcode & SHIFT_OUT ? 1 : 0;
        if (available < size)
            return STALLED;
        engine->shift_bytes--;
        shift(engine, engine->shift_opcode, 8, size > 0 ? bytes[0] : 0);
        return size;
    }
    const gsize size = available > 0 ? command_size(engine, bytes[0]) : 1;
    if (available < size)
        return STALLED;
    execute(engine, bytes);
    return bytes[0] == SET_LOW_PINS ? skip_repeats(engine, bytes, available) : size;
}

/* FALSE if nothing could run. */
static gboolean run(LcdSimEngine *engine, double until_us)
{
    LcdSimFifo *commands = &engine->commands;
    const LcdSimCircuit *circuit = engine->circuit;
    gboolean ran = FALSE;
    while (engine->now_us <= until_us && engine->now_us < circuit->unplug_us && circuit->plugged &&
           engine->replies.end + LONGEST_REPLY <= engine->fifo_size) {
        const gsize used =
            step(engine, commands->bytes + commands->start, commands->end - commands->start);
        if (used == STALLED)
            break;
        commands->start += used;
        ran = TRUE;
    }
    return ran;
}

static void exchange_with_fifos(LcdSimEngine *engine, LcdSimFlow *flow)
{
    LcdSimFifo *commands = &engine->commands;
    compact(commands);
    const gsize accepted =
        engine->mpsse ? MIN(flow->out_size, engine->fifo_size - commands->end) : flow->out_size;
    if (accepted > 0) {
        if (engine->mpsse) {
            memcpy(commands->bytes + commands->end, flow->out, accepted);
            commands->end += accepted;
        }
        flow->out += accepted;
        flow->out_size -= accepted;
    }

    LcdSimFifo *replies = &engine->replies;
    const gsize delivered = MIN(flow->in_size, replies->end);
    if (delivered > 0) {
        memcpy(flow->in, replies->bytes, delivered);
        replies->start = delivered;
        compact(replies);
        flow->in += delivered;
        flow->in_size -= delivered;
    }
}

void lcd_sim_engine_pump(LcdSimEngine *engine, LcdSimFlow *flow, double until_us)
{
    do
        exchange_with_fifos(engine, flow);
    while (run(engine, until_us));
    if (isfinite(until_us))
        engine->now_us = fmax(engine->now_us, until_us);
}

void lcd_sim_engine_drop_commands(LcdSimEngine *engine)
{
    engine->commands.start = engine->commands.end = 0;
}

void lcd_sim_engine_drop_replies(LcdSimEngine *engine)
{
    engine->replies.end = 0;
    engine->reply_now = FALSE;
}

void lcd_sim_engine_set_mode(LcdSimEngine *engine, gboolean mpsse)
{
    lcd_sim_engine_drop_commands(engine);
    engine->mpsse = mpsse;
    engine->shift_bytes = engine->divisor = 0;
    engine->levels = engine->directions = engine->open_drain = 0;
    engine->divide_by_5 = TRUE;
    engine->three_phase = FALSE;
    drive_pins(engine);
}

void lcd_sim_engine_init(LcdSimEngine *engine, LcdSimCircuit *circuit, LcdBridgeChip chip,
                         double pin_write_us)
{
    *engine = (LcdSimEngine){
        .circuit = circuit,
        .chip = chip,
        .fifo_size = chip == LCD_BRIDGE_FT232H ? 1024 : LCD_SIM_LARGEST_FIFO,
        .pin_write_us = pin_write_us,
        .now_us = circuit->now_us,
    };
    lcd_sim_bus_init(&engine->bus, circuit);
    lcd_sim_engine_set_mode(engine, FALSE);
}
