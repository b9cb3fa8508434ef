#include "sim/sim-private.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"

#include <glib/gi18n.h>

#define USUAL_PIN_WRITE_US 0.5
#define VIRTUAL_START_US 1e9 /* like a real monotonic clock, it does not start at zero */

double lcd_sim_now_us(const LcdSim *sim)
{
    return sim->virtual_clock ? sim->virtual_us : (double)g_get_monotonic_time();
}

void lcd_sim_wait_until(LcdSim *sim, double time_us)
{
    g_mutex_lock(&sim->mutex);
    sim->virtual_us = fmax(sim->virtual_us, time_us);
    const double left_us = time_us - lcd_sim_now_us(sim);
    g_mutex_unlock(&sim->mutex);
    if (left_us > 0)
        g_usleep((gulong)ceil(left_us));
}

LcdSimLock *lcd_sim_lock(LcdSim *sim)
{
    g_mutex_lock(&sim->mutex);
    /* The circuit must not overtake commands that are still to run. */
    const gboolean pending = lcd_sim_fifo_length(&sim->engine.commands) > 0;
    lcd_sim_circuit_advance(&sim->circuit,
                            fmin(lcd_sim_now_us(sim), pending ? sim->engine.now_us : INFINITY));
    if (!sim->circuit.plugged && (sim->engine.mpsse || sim->connection != NULL)) {
        lcd_sim_engine_set_mode(&sim->engine, FALSE);
        lcd_sim_engine_drop_replies(&sim->engine);
        sim->connection = NULL;
    }
    return sim;
}

void lcd_sim_unlock(LcdSimLock *sim)
{
    g_mutex_unlock(&sim->mutex);
}

LcdSim *lcd_sim_new(const LcdSimOptions *options)
{
    LcdSim *sim = g_atomic_rc_box_new0(LcdSim);
    g_mutex_init(&sim->mutex);
    sim->virtual_clock = options->virtual_clock;
    sim->virtual_us = VIRTUAL_START_US;
    lcd_sim_circuit_init(&sim->circuit, options->board, options->seed, lcd_sim_now_us(sim));
    lcd_sim_circuit_set_panel(&sim->circuit, options->panel);
    lcd_sim_engine_init(&sim->engine, &sim->circuit, options->chip,
                        options->pin_write_us > 0 ? options->pin_write_us : USUAL_PIN_WRITE_US);
    return sim;
}

LcdSim *lcd_sim_ref(LcdSim *sim)
{
    return g_atomic_rc_box_acquire(sim);
}

static void clear_sim(gpointer data)
{
    LcdSim *sim = data;
    lcd_sim_circuit_clear(&sim->circuit);
    g_mutex_clear(&sim->mutex);
}

void lcd_sim_unref(LcdSim *sim)
{
    g_atomic_rc_box_release_full(sim, clear_sim);
}

void lcd_sim_set_panel(LcdSim *sim, const LcdPanel *panel)
{
    LCD_SIM_LOCK(sim);
    lcd_sim_circuit_set_panel(&sim->circuit, panel);
}

void lcd_sim_set_fault(LcdSim *sim, LcdFault fault, double size)
{
    LCD_SIM_LOCK(sim);
    lcd_sim_circuit_set_fault(&sim->circuit, fault, CLAMP(size, 0, 1));
}

double lcd_sim_get_fault(LcdSim *sim, LcdFault fault)
{
    LCD_SIM_LOCK(sim);
    return sim->circuit.load.faults[fault];
}

void lcd_sim_set_foreign_habit(LcdSim *sim, LcdForeignHabit habit)
{
    LCD_SIM_LOCK(sim);
    sim->circuit.foreign.habit = habit;
}

static gboolean set_sized_fault(LcdSim *sim, LcdFault fault, const char *size_text, GError **error)
{
    double size = LCD_FAULT_SIZE_USUAL;
    if (size_text != NULL && (!lcd_number_parse(size_text, &size) || size <= 0 || size > 1))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("The size of a fault is a number above 0 and up to 1, not “%s”."),
                        size_text);
    lcd_sim_set_fault(sim, fault, size);
    return TRUE;
}

gboolean lcd_sim_set_fault_by_name(LcdSim *sim, const char *name, GError **error)
{
    g_auto(GStrv) parts = g_strsplit(name, ":", 2);
    g_autoptr(GString) known = g_string_new(NULL);
    for (LcdFault fault = 0; fault < LCD_FAULT_COUNT; fault++) {
        if (g_strcmp0(parts[0], lcd_fault_info(fault)->id) == 0)
            return set_sized_fault(sim, fault, parts[1], error);
        lcd_text_add_item(known, ", ", "%s", lcd_fault_info(fault)->id);
    }
    /* Our own switches have no habits. The wiring never changes, so this needs no lock. */
    const gboolean foreign = lcd_sim_circuit_is_foreign(&sim->circuit);
    for (LcdForeignHabit habit = 0; foreign && habit < LCD_FOREIGN_COUNT; habit++) {
        if (g_str_equal(name, lcd_foreign_habit_info(habit)->id)) {
            lcd_sim_set_foreign_habit(sim, habit);
            return TRUE;
        }
        lcd_text_add_item(known, ", ", "%s", lcd_foreign_habit_info(habit)->id);
    }
    return lcd_fail(error, LCD_ERROR_INPUT,
                    _("The simulator has no fault “%s” on this board. Choose from: %s."), name,
                    known->str);
}
