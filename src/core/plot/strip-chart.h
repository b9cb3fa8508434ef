/* One rail's volts above its amps, over time, on the bands that the datasheet allows. */
#pragma once

#include "core/plot/axis.h"
#include "core/plot/history.h"
#include "core/sequence/result.h"

typedef struct {
    const LcdHistory *history;
    const LcdPanel *panel; /* or NULL for no bands */
    LcdRailId rail;        /* the panel's or the backlight's */
    double trip_amps;      /* of the panel's rail, or NAN */
    double end_s, span_s;
    double cursor_s; /* NAN for none */
    gboolean simulated;
} LcdStripChart;

void lcd_strip_chart_draw(const LcdStripChart *chart, LcdCanvas *canvas);
/* Its time axis on a canvas of this width. */
LcdAxis lcd_strip_chart_time_axis(const LcdStripChart *chart, double width);
/* The chart's rail in a sample. */
LcdRailReading lcd_strip_chart_reading(const LcdStripChart *chart, const LcdRailSample *sample);
