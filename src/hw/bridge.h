/* An MPSSE engine wired as a board profile says. Opening it switches nothing on and sets up no
 * chip, and closing it leaves the pins as they are. All traffic goes through batches (hw/batch.h).
 */
#pragma once

#include "hw/board.h"
#include "hw/transport.h"

typedef struct LcdBridge LcdBridge;

typedef enum {
    LCD_BRIDGE_DRIVE,   /* drives the profile's outputs, at the levels they were found at */
    LCD_BRIDGE_PASSIVE, /* drives only I²C; a profile without outputs is always so */
} LcdBridgeMode;

/* Takes `transport`, also on failure, and a reference to `board`. An engine that holds a rail on
 * is taken over without a reset, so ask lcd_bridge_signal_is_on() whether a panel was left lit. */
LcdBridge *lcd_bridge_open(LcdTransport *transport, const LcdBoard *board, LcdBridgeMode mode,
                           GError **error);
void lcd_bridge_free(LcdBridge *bridge);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdBridge, lcd_bridge_free)

const LcdBoard *lcd_bridge_board(const LcdBridge *bridge);
LcdTransport *lcd_bridge_transport(const LcdBridge *bridge);
gint64 lcd_bridge_now_us(const LcdBridge *bridge);
void lcd_bridge_sleep_us(const LcdBridge *bridge, gint64 duration_us);

/* An output as last driven. After a failed transfer, what it may have switched counts as off. */
gboolean lcd_bridge_signal_is_on(const LcdBridge *bridge, LcdSignal signal);

/* Frees an I²C bus that a chip holds low, or fails with LCD_ERROR_BUS_STUCK. That is the local bus,
 * and the DDC segment too if the scaler is on it. */
gboolean lcd_bridge_recover_bus(LcdBridge *bridge, GError **error);
