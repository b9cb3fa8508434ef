#include "sim/targets.h"

#define SEGMENT_ADDRESS 0x30
#define MONITOR_ADDRESS 0x37
#define EDID_ADDRESS 0x50
/* 400 and 100 kHz, with a little grace */
#define LOCAL_MIN_BIT_US 2.4
#define DDC_MIN_BIT_US 9.6

/* A small `no-sensor` fault takes the panel's sensor, a large one all of them. */
static gboolean is_missing(const LcdSimCircuit *circuit, LcdRailId rail)
{
    const double size = circuit->load.faults[LCD_FAULT_NO_SENSOR];
    return size > (rail == LCD_RAIL_PANEL ? 0 : LCD_FAULT_SIZE_USUAL);
}

static LcdSimTarget find_local(LcdSimTargets *targets, guint8 address)
{
    LcdSimCircuit *circuit = targets->circuit;
    const LcdBoard *board = &circuit->board;
    for (LcdRailId rail = 0; rail < LCD_RAIL_COUNT; rail++) {
        if (board->sensors[rail].present && board->sensors[rail].address == address) {
            targets->sensor = &circuit->sensors[rail];
            return is_missing(circuit, rail) ? LCD_SIM_TARGET_NONE : LCD_SIM_TARGET_SENSOR;
        }
    }
    if (!board->pwm.present)
        return LCD_SIM_TARGET_NONE;
    if (board->pwm.chip == LCD_PWM_EMC2301)
        return address == board->pwm.address ? LCD_SIM_TARGET_EMC2301 : LCD_SIM_TARGET_NONE;
    const gboolean called = address == board->pwm.address ||
                            lcd_sim_pca9685_answers_all_call(&circuit->pca9685, address);
    return called ? LCD_SIM_TARGET_PCA9685 : LCD_SIM_TARGET_NONE;
}

static LcdSimTarget find_on_ddc(const LcdSimCircuit *circuit, guint8 address)
{
    if (circuit->board.scaler.present && address == circuit->board.scaler.address)
        return LCD_SIM_TARGET_SCALER;
    if (address == MONITOR_ADDRESS && !lcd_sim_rtd2660_is_halted(&circuit->scaler))
        return LCD_SIM_TARGET_MONITOR;
    if (address == SEGMENT_ADDRESS)
        return LCD_SIM_TARGET_SEGMENT;
    return address == EDID_ADDRESS ? LCD_SIM_TARGET_EDID : LCD_SIM_TARGET_NONE;
}

gboolean lcd_sim_targets_select(LcdSimTargets *targets, guint8 address, double bit_us,
                                double now_us)
{
    LcdSimCircuit *circuit = targets->circuit;
    LcdSimTarget target =
        bit_us >= LOCAL_MIN_BIT_US ? find_local(targets, address) : LCD_SIM_TARGET_NONE;
    if (target == LCD_SIM_TARGET_NONE && bit_us >= DDC_MIN_BIT_US &&
        lcd_sim_circuit_joins_ddc(circuit))
        target = find_on_ddc(circuit, address);
    if (targets->nacks[address] > 0) {
        targets->nacks[address]--;
        target = LCD_SIM_TARGET_NONE;
    }
    if (target == LCD_SIM_TARGET_SENSOR && !circuit->foreign.running &&
        lcd_sim_circuit_is_foreign(circuit)) {
        lcd_sim_circuit_advance(circuit, now_us);
        lcd_sim_foreign_start(&circuit->foreign, circuit->now_us);
        lcd_sim_circuit_update(circuit);
    }
    targets->selected = target;
    targets->index = 0;
    return target != LCD_SIM_TARGET_NONE;
}

static void write_scaler(LcdSimCircuit *circuit, guint index, guint8 byte, double now_us)
{
    LcdSimRtd2660 *scaler = &circuit->scaler;
    const gboolean drove = lcd_sim_rtd2660_drives_lvds(scaler);
    const gboolean sent = lcd_sim_rtd2660_sends_video(scaler);
    /* A new picture takes hundreds of writes. It is looked at once, when next it matters. */
    const gboolean was_stale = circuit->picture_stale;
    circuit->picture_stale = FALSE;
    lcd_sim_circuit_advance(circuit, now_us);

    const LcdSimRtd2660Result result = lcd_sim_rtd2660_write(scaler, index, byte);
    circuit->picture_stale =
        was_stale || result == LCD_SIM_RTD2660_CHANGED || result == LCD_SIM_RTD2660_RESTARTED;
    if (result == LCD_SIM_RTD2660_FLASH_RISK)
        circuit->violations[LCD_SIM_FLASH_GUARD]++;
    else if (result == LCD_SIM_RTD2660_NOT_HALTED)
        circuit->violations[LCD_SIM_SCALER_WRITE_WHILE_RUNNING]++;
    else if (result == LCD_SIM_RTD2660_RESTARTED)
        circuit->cable_in = FALSE; /* the user is told to pull it before a release */
    if (drove != lcd_sim_rtd2660_drives_lvds(scaler) || sent != lcd_sim_rtd2660_sends_video(scaler))
        lcd_sim_circuit_update(circuit);
}

void lcd_sim_targets_write(LcdSimTargets *targets, guint8 byte, double now_us)
{
    LcdSimCircuit *circuit = targets->circuit;
    const guint index = targets->index++;
    /* The first byte only moves a pointer, so time need not catch up for it. */
    if (index > 0 && targets->selected < LCD_SIM_TARGET_SCALER)
        lcd_sim_circuit_advance(circuit, now_us);

    switch (targets->selected) {
    case LCD_SIM_TARGET_SENSOR:
        lcd_sim_ina226_write(targets->sensor, index, byte, circuit->now_us);
        break;
    case LCD_SIM_TARGET_EMC2301:
        lcd_sim_emc2301_write(&circuit->emc2301, index, byte, circuit->now_us);
        lcd_sim_circuit_update(circuit);
        break;
    case LCD_SIM_TARGET_PCA9685:
        lcd_sim_pca9685_write(&circuit->pca9685, index, byte);
        lcd_sim_circuit_update(circuit);
        break;
    case LCD_SIM_TARGET_SCALER:
        if (index == 0)
            lcd_sim_rtd2660_write(&circuit->scaler, index, byte);
        else
            write_scaler(circuit, index, byte, now_us);
        break;
    case LCD_SIM_TARGET_SEGMENT:
        circuit->edid.segment = byte;
        break;
    case LCD_SIM_TARGET_EDID:
        if (index == 0)
            circuit->edid.offset = byte;
        else
            circuit->violations[LCD_SIM_FLASH_GUARD]++;
        break;
    case LCD_SIM_TARGET_MONITOR:
        lcd_sim_monitor_write(&circuit->monitor, index, byte, now_us);
        break;
    case LCD_SIM_TARGET_NONE:
        break;
    }
}

guint8 lcd_sim_targets_read(LcdSimTargets *targets, double now_us)
{
    LcdSimCircuit *circuit = targets->circuit;
    const guint index = targets->index++;
    if (index == 0 && targets->selected < LCD_SIM_TARGET_SCALER)
        lcd_sim_circuit_advance(circuit, now_us);

    switch (targets->selected) {
    case LCD_SIM_TARGET_SENSOR:
        targets->register_reads += index == 0;
        return lcd_sim_ina226_read(targets->sensor, index);
    case LCD_SIM_TARGET_EMC2301:
        return lcd_sim_emc2301_read(&circuit->emc2301, circuit->now_us);
    case LCD_SIM_TARGET_PCA9685:
        return lcd_sim_pca9685_read(&circuit->pca9685);
    case LCD_SIM_TARGET_SCALER:
        return lcd_sim_rtd2660_read(&circuit->scaler);
    case LCD_SIM_TARGET_EDID:
        return lcd_sim_edid_memory_read(&circuit->edid);
    case LCD_SIM_TARGET_MONITOR:
        return lcd_sim_monitor_read(&circuit->monitor, index, now_us);
    default:
        return 0xFF;
    }
}

void lcd_sim_targets_stop(LcdSimTargets *targets)
{
    targets->selected = LCD_SIM_TARGET_NONE;
    targets->circuit->edid.segment = 0;
}
