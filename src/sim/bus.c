#include "sim/bus.h"

#define DATA_BITS 8

void lcd_sim_bus_init(LcdSimBus *bus, LcdSimCircuit *circuit)
{
    *bus = (LcdSimBus){
        .targets.circuit = circuit, .scl = TRUE, .sda = TRUE, .master_sda = LCD_SIM_RELEASED};
}

/* A small `bus-stuck` fault holds SDA, a large one SCL too. */
gboolean lcd_sim_bus_scl(const LcdSimBus *bus)
{
    return bus->scl &&
           bus->targets.circuit->load.faults[LCD_FAULT_BUS_STUCK] <= LCD_FAULT_SIZE_USUAL;
}

gboolean lcd_sim_bus_sda(const LcdSimBus *bus)
{
    if (bus->targets.circuit->load.faults[LCD_FAULT_BUS_STUCK] > 0)
        return FALSE;
    return bus->master_sda == LCD_SIM_RELEASED ? !bus->chip_pulls_sda
                                               : bus->master_sda == LCD_SIM_DRIVE_HIGH;
}

static void clock_rises(LcdSimBus *bus, double now_us)
{
    if (bus->clocks == 0)
        bus->first_clock_us = now_us;
    if (bus->phase == LCD_SIM_BUS_READING)
        bus->acknowledged = !bus->sda;
    else if (bus->clocks < DATA_BITS)
        bus->byte = (guint8)(bus->byte << 1 | bus->sda);
    bus->clocks++;
}

static void end_data_bits(LcdSimBus *bus, double now_us)
{
    if (bus->phase == LCD_SIM_BUS_ADDRESS) {
        const double bit_us = (now_us - bus->first_clock_us) / (DATA_BITS - 1);
        bus->acknowledged = lcd_sim_targets_select(&bus->targets, bus->byte >> 1, bit_us, now_us);
    } else if (bus->phase == LCD_SIM_BUS_WRITING) {
        lcd_sim_targets_write(&bus->targets, bus->byte, now_us);
    }
    bus->chip_pulls_sda = bus->phase != LCD_SIM_BUS_READING && bus->acknowledged;
}

static void end_acknowledgement(LcdSimBus *bus, double now_us)
{
    bus->clocks = 0;
    bus->chip_pulls_sda = FALSE;
    if (!bus->acknowledged)
        bus->phase = LCD_SIM_BUS_IDLE;
    else if (bus->phase == LCD_SIM_BUS_ADDRESS)
        bus->phase = bus->byte & 1 ? LCD_SIM_BUS_READING : LCD_SIM_BUS_WRITING;
    if (bus->phase == LCD_SIM_BUS_READING)
        bus->byte = lcd_sim_targets_read(&bus->targets, now_us);
}

static void clock_falls(LcdSimBus *bus, double now_us)
{
    if (bus->clocks == DATA_BITS)
        end_data_bits(bus, now_us);
    else if (bus->clocks > DATA_BITS)
        end_acknowledgement(bus, now_us);
    if (bus->phase == LCD_SIM_BUS_READING && bus->clocks < DATA_BITS)
        bus->chip_pulls_sda = !(bus->byte << bus->clocks & 0x80);
}

void lcd_sim_bus_drive(LcdSimBus *bus, gboolean scl, LcdSimDrive sda, double now_us)
{
    const gboolean was_high = bus->scl;
    const gboolean old_sda = bus->sda;
    if (was_high && !scl && bus->phase != LCD_SIM_BUS_IDLE)
        clock_falls(bus, now_us);
    bus->scl = scl;
    bus->master_sda = sda;
    bus->sda = lcd_sim_bus_sda(bus);

    if (scl && !was_high && bus->phase != LCD_SIM_BUS_IDLE) {
        clock_rises(bus, now_us);
    } else if (scl && was_high && bus->sda != old_sda) {
        bus->phase = bus->sda ? LCD_SIM_BUS_IDLE : LCD_SIM_BUS_ADDRESS;
        bus->clocks = 0;
        bus->chip_pulls_sda = FALSE;
        if (bus->sda)
            lcd_sim_targets_stop(&bus->targets);
    }
}

gboolean lcd_sim_bus_pulse(LcdSimBus *bus, LcdSimDrive sda, double now_us)
{
    bus->master_sda = sda;
    bus->sda = lcd_sim_bus_sda(bus);
    if (bus->phase != LCD_SIM_BUS_IDLE) {
        clock_rises(bus, now_us);
        clock_falls(bus, now_us);
    }
    return bus->sda;
}
