/* Test leads on the simulator. Nothing that judges a panel may use them. Times are those of the
 * transport's clock. */
#pragma once

#include "sim/signal.h"
#include "sim/sim.h"

typedef struct {
    double time_us;
    gboolean on[LCD_SIM_SIGNAL_COUNT];
    double panel_volts, panel_amps, backlight_volts, backlight_amps; /* free of sensor error */
    double pwm_hz, pwm_duty_percent;
    guint8 driven[2], levels[2]; /* ADBUS and ACBUS */
    gboolean plugged;
    gboolean scaler_halted;
    guint64 round_trips;
    guint64 register_reads; /* of the current sensors */
    guint violations[LCD_SIM_VIOLATION_COUNT];
} LcdSimState;

LcdSimState lcd_sim_state(LcdSim *sim);
/* The edges since the last call, as LcdSimEdge. Only the latest few thousand are kept. */
GArray *lcd_sim_take_edges(LcdSim *sim);
void lcd_sim_clear_violations(LcdSim *sim);
/* Lets time pass: at once on the virtual clock. */
void lcd_sim_wait(LcdSim *sim, gint64 duration_us);

/* What the scaler's registers make it send. FALSE while it sends nothing that a host set up. */
gboolean lcd_sim_video(LcdSim *sim, LcdTiming *timing, LcdLink *link);
/* The pixel that the scaler draws, as 0xRRGGBB. */
guint32 lcd_sim_pixel(LcdSim *sim, int x, int y);

/* The chip at `address` leaves its next `count` transactions unanswered. */
void lcd_sim_inject_nack(LcdSim *sim, guint8 address, guint count);
/* Extra current on the panel rail, from `delay_us` after now. */
void lcd_sim_inject_spike(LcdSim *sim, double amps, gint64 delay_us, gint64 duration_us);
/* The scaler loses its registers, and its firmware runs again. */
void lcd_sim_inject_scaler_restart(LcdSim *sim);
/* The monitor's next `count` DDC/CI replies have a wrong checksum. */
void lcd_sim_inject_bad_checksum(LcdSim *sim, guint count);
/* Pulls the cable now, or plugs it in again. */
void lcd_sim_set_plugged(LcdSim *sim, gboolean plugged);
