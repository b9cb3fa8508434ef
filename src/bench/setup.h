/* Everything that the bench needs to light one panel, and the interlocks that need no hardware. */
#pragma once

#include "bench/settings.h"
#include "core/backlight/backlight.h"
#include "core/pattern/pattern.h"
#include "hw/board.h"

/* Copy it freely. It borrows the panel; a bench takes its own reference. */
typedef struct {
    const LcdPanel *panel;
    LcdTiming timing;
    LcdLink link;
    gboolean force; /* drive a timing that fails */
    /* On a board without a scaler this and the timing are not used. */
    LcdPattern pattern;
    LcdDimming dimming;
    LcdPowerSettings settings;
    /* The user's word that the supply suits the panel. It counts only on a board that cannot
     * measure it. */
    gboolean supply_confirmed;
} LcdBenchSetup;

/* The panel's own timing and link, white at full brightness, and the default settings. */
LcdBenchSetup lcd_bench_setup_default(const LcdPanel *panel);

/* The grid that its pattern is drawn on. */
LcdRaster lcd_bench_setup_raster(const LcdBenchSetup *setup);

/* Refuses a board without a switch for the panel. */
gboolean lcd_bench_board_can_switch(const LcdBoard *board, GError **error);
/* Refuses a board whose scaler cannot make the panel's link. */
gboolean lcd_bench_board_suits_link(const LcdBoard *board, const LcdPanel *panel, GError **error);
/* Judges what `pwm` delivers, or the figures as given if the board has none. */
GPtrArray *lcd_bench_check_dimming(const LcdPanel *panel, const LcdBoardPwm *pwm,
                                   LcdDimming dimming);
/* Whether the user must be asked about the supply. */
gboolean lcd_bench_board_asks_for_supply(const LcdBoard *board);

/* Refuses what must not be powered on this board, with LCD_ERROR_REFUSED: a panel beyond it, a
 * failing timing, an illegal dimming, a pattern that it cannot draw. Adds the checks that warn or
 * fail to `findings`, unless that is NULL. Every power-up calls it. */
gboolean lcd_bench_setup_check(const LcdBenchSetup *setup, const LcdBoard *board,
                               GPtrArray *findings, GError **error);
