/* Why the bench refused to switch on, or switched off by itself. */
#pragma once

#include "core/sequence/result.h"

typedef enum {
    LCD_TRIP_NONE,
    LCD_TRIP_WRONG_SUPPLY, /* ahead of the switch, so the rail stayed off */
    LCD_TRIP_OVER_CURRENT,
    LCD_TRIP_SHORT, /* over-current, with the voltage collapsed or the sensor off its scale */
    LCD_TRIP_OVER_VOLTAGE,
    LCD_TRIP_NO_RISE,      /* the rail had not reached 90 % when video was due */
    LCD_TRIP_RAIL_LOST,    /* it collapsed later, without over-current */
    LCD_TRIP_RAIL_CHARGED, /* it has not fallen, so the off time has not started */
    LCD_TRIP_SCALER_RESTART,
    LCD_TRIP_NO_SENSOR, /* a sensor stopped answering */
    LCD_TRIP_BUS_STUCK, /* or no sensor at all answers */
    LCD_TRIP_BRIDGE_LOST,
    LCD_TRIP_CHIP_FAILED, /* the PWM chip or the scaler, or a sensor that answered again */
    LCD_TRIP_COUNT,
} LcdTripCause;

/* Copy it freely. */
typedef struct {
    LcdTripCause cause;
    LcdRailId rail; /* LCD_RAIL_COUNT if it concerns none */
    /* The reading that showed it. `amps` is a lower bound if `clipped`, and NAN for a spike that
     * only the alert saw. */
    double volts, amps;
    gboolean clipped;
    LcdRange limits;        /* what was exceeded, in volts or amps as the cause suggests */
    gboolean at_switch_on;  /* within the ramp of that rail */
    gboolean order_broken;  /* an emergency cut */
    gboolean video_left_on; /* the scaler could not be reached */
    char message[1024];     /* for people: the cause, the figures and the next step */
} LcdTrip;

/* One without figures or a message. */
LcdTrip lcd_trip_make(LcdTripCause cause, LcdRailId rail);
/* Adds a sentence to its message. */
void lcd_trip_say(LcdTrip *trip, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* NULL for none. */
JsonNode *lcd_trip_to_json(const LcdTrip *trip);
