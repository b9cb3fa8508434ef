#include "core/plot/timing-diagram.h"

#include "core/base/number.h"
#include "core/plot/axis.h"
#include "core/plot/time-scale.h"
#include "core/plot/trace-line.h"
#include "core/sequence/interval.h"

#include <glib/gi18n.h>

#define LANES (LCD_PROBE_BACKLIGHT + 1)
#define MARGIN_PX 8.0
#define LANE_GAP_PX 12.0
#define ROW_PX (LCD_CANVAS_LINE_HEIGHT + 2)
#define ARROW_PX 5.0
/* The supply's lane, against the height of a logic lane. */
#define SUPPLY_LANE 2.0
#define SUPPLY_HEADROOM 1.08
/* How far a window may reach past its column, in parts of the column. */
#define WINDOW_OVERHANG 0.35
/* The part of the last column that shows the end of the fall; the next rise takes its right end. */
#define TAIL_PART 0.7

typedef struct {
    const LcdTimingDiagram *diagram;
    LcdCanvas *canvas;
    LcdTimeScale scale;
    LcdAxis lanes[LANES];
    double nominal_volts;
    double rows_y; /* the middle of the first row under the lanes */
} Drawing;

static const LcdInk lane_inks[LANES] = {LCD_INK_FIRST, LCD_INK_SECOND, LCD_INK_THIRD};

static const char *lane_title(LcdProbe lane)
{
    static const char *const titles[LANES] = {N_("Supply"), N_("Video"), N_("Backlight")};
    return _(titles[lane]);
}

static void write_at(const Drawing *drawing, double x, double y, const char *text,
                     LcdTextStyle style)
{
    lcd_canvas_text(drawing->canvas, (LcdCanvasPoint){x, y}, text, style);
}

static void draw_upright(const Drawing *drawing, double x, double top, double bottom, LcdPen pen)
{
    x = floor(x) + 0.5;
    lcd_canvas_line(drawing->canvas, (LcdCanvasPoint){x, top}, (LcdCanvasPoint){x, bottom}, pen);
}

/* `level` runs from 0 for off to 1 for on. */
static double y_of(const Drawing *drawing, LcdProbe lane, double level)
{
    return lcd_axis_to_px(&drawing->lanes[lane],
                          lane == LCD_PROBE_VCC ? level * drawing->nominal_volts : level);
}

static double highest_value(const LcdSequenceResult *result)
{
    const GArray *trace = result ? result->traces[LCD_PROBE_VCC] : NULL;
    double highest = 0;
    for (guint i = 0; trace != NULL && i < trace->len; i++)
        highest = MAX(highest, g_array_index(trace, LcdSample, i).value);
    return highest;
}

static double gutter_width(const Drawing *drawing)
{
    const char *texts[] = {lane_title(LCD_PROBE_VCC), lane_title(LCD_PROBE_BACKLIGHT),
                           _("Limit, ms"), _("Found, ms"),
                           drawing->diagram->reference ? _("Known good") : ""};
    double width = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        width = fmax(width, lcd_canvas_text_width(drawing->canvas, texts[i], i < 2));
    return width + 2 * MARGIN_PX;
}

static void lay_out(Drawing *drawing)
{
    const LcdTimingDiagram *diagram = drawing->diagram;
    const LcdCanvas *canvas = drawing->canvas;
    const double nominal_volts = lcd_nominal_volts(diagram->panel->supply.volts);
    drawing->nominal_volts = nominal_volts > 0 ? nominal_volts : 1;
    drawing->scale = lcd_time_scale_new(diagram->panel,
                                        diagram->result ? &diagram->result->shown : &(LcdCycle){0},
                                        gutter_width(drawing), canvas->width - MARGIN_PX);

    const int rows = 3 + (diagram->result != NULL) + (diagram->reference != NULL);
    drawing->rows_y = canvas->height - MARGIN_PX - (rows - 0.5) * ROW_PX;
    const double room = drawing->rows_y - ROW_PX / 2 - MARGIN_PX - LANES * LANE_GAP_PX;
    const double top_volts =
        fmax(SUPPLY_HEADROOM * drawing->nominal_volts, highest_value(diagram->result));
    double top = MARGIN_PX;
    for (LcdProbe lane = 0; lane < LANES; lane++) {
        const gboolean supply = lane == LCD_PROBE_VCC;
        const double height = room * (supply ? SUPPLY_LANE : 1) / (SUPPLY_LANE + LANES - 1);
        drawing->lanes[lane] = (LcdAxis){0, supply ? top_volts : 1, top + height, top};
        top += height + LANE_GAP_PX;
    }
}

/* Where the edge that ends a column may lie, on that column's own scale. */
static void draw_window(const Drawing *drawing, LcdColumn column)
{
    static const struct {
        LcdProbe lane;
        double low, high;
    } places[LCD_COLUMN_COUNT] = {
        [LCD_COLUMN_RISE] = {LCD_PROBE_VCC, 0.6, 1.05},
        [LCD_COLUMN_TO_VIDEO] = {LCD_PROBE_VIDEO, 0, 1},
        [LCD_COLUMN_TO_BACKLIGHT] = {LCD_PROBE_BACKLIGHT, 0, 1},
        [LCD_COLUMN_TO_VIDEO_OFF] = {LCD_PROBE_VIDEO, 0, 1},
        [LCD_COLUMN_TO_VCC_OFF] = {LCD_PROBE_VCC, 0.6, 1.05},
        [LCD_COLUMN_FALL] = {LCD_PROBE_VCC, 0, 0.4},
        [LCD_COLUMN_OFF] = {LCD_PROBE_VCC, 0, 0.4},
    };
    const LcdTimingDiagram *diagram = drawing->diagram;
    const LcdRange ms = lcd_interval_limits(diagram->panel, lcd_column_interval(column)).ms;
    const double *x = &drawing->scale.x[column];
    const double *time_s = &drawing->scale.time_s[column];
    const double length_ms =
        1000 * (column == LCD_COLUMN_OFF ? lcd_column_usual_s(diagram->panel, column)
                                         : time_s[1] - time_s[0]);
    const double reach = column == LCD_COLUMN_OFF ? 1 : 1 + WINDOW_OVERHANG;
    const LcdAxis axis = {0, reach * length_ms, x[0], x[0] + reach * (x[1] - x[0])};
    if (!lcd_range_has_limit(ms))
        return;

    /* A window that lies wholly beyond the reach keeps a stub there. */
    const double left = MIN(lcd_axis_to_px(&axis, fmax(ms.min, 0)), axis.high_px - ARROW_PX);
    const double right = isnan(ms.max) ? axis.high_px : lcd_axis_to_px(&axis, ms.max);
    const double top = y_of(drawing, places[column].lane, places[column].high);
    const double bottom = y_of(drawing, places[column].lane, places[column].low);
    lcd_canvas_rect(drawing->canvas, (LcdRect){left, top, right - left, bottom - top},
                    LCD_INK_BAND);
    draw_upright(drawing, left, top, bottom, (LcdPen){LCD_INK_PASS, 1});
    if (ms.max <= axis.high)
        draw_upright(drawing, right, top, bottom, (LcdPen){LCD_INK_PASS, 1});
}

static void draw_datasheet_shape(const Drawing *drawing, LcdProbe lane, LcdPen pen)
{
    const double *x = drawing->scale.x;
    const double foot = (x[LCD_COLUMN_RISE + 1] - x[LCD_COLUMN_RISE]) * LCD_RAMP_LOW /
                        (LCD_RAMP_HIGH - LCD_RAMP_LOW);
    const gboolean supply = lane == LCD_PROBE_VCC;
    const double on = x[lane == LCD_PROBE_VIDEO ? LCD_COLUMN_TO_BACKLIGHT : LCD_COLUMN_LIT];
    const double off = x[lane == LCD_PROBE_VIDEO ? LCD_COLUMN_TO_VCC_OFF : LCD_COLUMN_TO_VIDEO_OFF];
    const double low = y_of(drawing, lane, 0);
    const double high = y_of(drawing, lane, 1);
    const LcdCanvasPoint points[] = {
        {x[0], low},
        {supply ? x[LCD_COLUMN_RISE] - foot : on, low},
        {supply ? x[LCD_COLUMN_RISE + 1] + foot : on, high},
        {supply ? x[LCD_COLUMN_FALL] - foot : off, high},
        {supply ? x[LCD_COLUMN_FALL + 1] + foot : off, low},
        {x[LCD_COLUMN_COUNT] - foot, low},
        {x[LCD_COLUMN_COUNT], y_of(drawing, lane, supply ? LCD_RAMP_LOW : 0)},
    };
    lcd_canvas_polyline(drawing->canvas, points, G_N_ELEMENTS(points), pen);
}

typedef struct {
    const LcdSequenceResult *result;
    LcdProbe lane;
    double shift_s; /* from its clock to the scale's */
} Trace;

static LcdBasis basis_of(const Trace *trace)
{
    static const LcdEdgeId first_edges[LANES] = {LCD_EDGE_VCC_RISE_START, LCD_EDGE_VIDEO_ON,
                                                 LCD_EDGE_BACKLIGHT_ON};
    if (trace->result->traces[trace->lane] == NULL)
        return LCD_BASIS_NOT_SEEN;
    return trace->result->shown.edges[first_edges[trace->lane]].basis == LCD_BASIS_COMMANDED
               ? LCD_BASIS_COMMANDED
               : LCD_BASIS_MEASURED;
}

static void draw_trace(const Drawing *drawing, const Trace *trace, LcdColumn first, LcdColumn end,
                       LcdPen pen)
{
    const GArray *samples = trace->result->traces[trace->lane];
    if (samples == NULL || samples->len == 0)
        return;
    const LcdSample *all = (const LcdSample *)samples->data;
    const LcdAxis *lane = &drawing->lanes[trace->lane];
    LcdTimeScale scale = drawing->scale;
    scale.x[LCD_COLUMN_COUNT] -=
        (1 - TAIL_PART) * (scale.x[LCD_COLUMN_COUNT] - scale.x[LCD_COLUMN_OFF]);

    LcdTraceLine line = lcd_trace_line_begin(drawing->canvas, pen);
    guint next = 0;
    for (LcdColumn border = first; border <= end; border++) {
        double border_s = scale.time_s[border] - trace->shift_s;
        for (; next < samples->len && all[next].time_s < border_s; next++) {
            if (border > first)
                lcd_trace_line_add(
                    &line, (LcdCanvasPoint){
                               lcd_time_scale_to_px(&scale, all[next].time_s + trace->shift_s),
                               lcd_axis_to_px(lane, all[next].value)});
        }
        /* A commanded signal has samples only at its edges, and holds outside them. */
        const gboolean holds = basis_of(trace) == LCD_BASIS_COMMANDED && next % samples->len == 0;
        const gboolean on_sample = next < samples->len && all[next].time_s == border_s;
        const double value = holds || on_sample ? all[MIN(next, samples->len - 1)].value
                                                : lcd_samples_value_at(samples, border_s);
        if (!isnan(value))
            lcd_trace_line_add(&line,
                               (LcdCanvasPoint){scale.x[border], lcd_axis_to_px(lane, value)});
    }
    lcd_trace_line_end(&line);
}

/* The known-good unit is lined up twice: at the start of the rise, and at the start of the fall. */
static void draw_reference(const Drawing *drawing, LcdProbe lane)
{
    const LcdSequenceResult *reference = drawing->diagram->reference;
    const LcdEdge rise = reference->shown.edges[LCD_EDGE_VCC_RISE_START];
    const LcdEdge fall = reference->shown.edges[LCD_EDGE_VCC_FALL_START];
    const double *time_s = drawing->scale.time_s;
    const LcdPen pen = {LCD_INK_REFERENCE, 1.5, TRUE};
    if (lcd_edge_is_known(rise))
        draw_trace(drawing, &(Trace){reference, lane, time_s[LCD_COLUMN_RISE] - rise.time_s},
                   LCD_COLUMN_LEAD_IN, LCD_COLUMN_LIT, pen);
    if (lcd_edge_is_known(fall))
        draw_trace(drawing, &(Trace){reference, lane, time_s[LCD_COLUMN_FALL] - fall.time_s},
                   LCD_COLUMN_TO_VIDEO_OFF, LCD_COLUMN_COUNT, pen);
}

static void draw_lane(const Drawing *drawing, LcdProbe lane)
{
    const LcdTimingDiagram *diagram = drawing->diagram;
    const LcdPen pen = {lane_inks[lane], 2};
    const double middle = y_of(drawing, lane, 0.5);
    write_at(drawing, MARGIN_PX, middle, lane_title(lane),
             (LcdTextStyle){pen.ink, LCD_ALIGN_START, TRUE});
    draw_datasheet_shape(drawing, lane, diagram->result ? (LcdPen){LCD_INK_MUTED, 1, TRUE} : pen);
    if (diagram->reference != NULL)
        draw_reference(drawing, lane);
    if (diagram->result == NULL)
        return;

    const Trace trace = {diagram->result, lane, 0};
    draw_trace(drawing, &trace, LCD_COLUMN_LEAD_IN, LCD_COLUMN_COUNT, pen);
    const char *remark = basis_of(&trace) == LCD_BASIS_COMMANDED ? _("commanded") : _("not seen");
    if (basis_of(&trace) != LCD_BASIS_MEASURED)
        write_at(drawing, drawing->scale.x[0], middle, remark, (LcdTextStyle){LCD_INK_MUTED});
}

static void draw_thresholds(const Drawing *drawing)
{
    const double *x = drawing->scale.x;
    const double levels[] = {LCD_RAMP_LOW, LCD_RAMP_HIGH};
    for (gsize i = 0; i < G_N_ELEMENTS(levels); i++) {
        const double y = floor(y_of(drawing, LCD_PROBE_VCC, levels[i])) + 0.5;
        g_autofree char *label = g_strdup_printf("%s %%", lcd_number(100 * levels[i], 0).text);
        lcd_canvas_line(drawing->canvas, (LcdCanvasPoint){x[0], y},
                        (LcdCanvasPoint){x[LCD_COLUMN_COUNT], y}, (LcdPen){LCD_INK_GRID, 1});
        write_at(drawing, x[0] - ARROW_PX, y, label, (LcdTextStyle){LCD_INK_MUTED, LCD_ALIGN_END});
    }
}

static void draw_dimension(const Drawing *drawing, const double *x, const char *label)
{
    const double y = floor(drawing->rows_y) + 0.5;
    const double middle = (x[0] + x[1]) / 2;
    const double gap =
        *label ? lcd_canvas_text_width(drawing->canvas, label, TRUE) / 2 + ARROW_PX : 0;
    for (int side = 0; side < 2; side++) {
        const double inwards = side == 0 ? 1 : -1;
        const LcdCanvasPoint tip = {x[side] + inwards, y};
        const LcdCanvasPoint head[] = {tip,
                                       {tip.x + inwards * ARROW_PX, y - ARROW_PX / 2},
                                       {tip.x + inwards * ARROW_PX, y + ARROW_PX / 2}};
        lcd_canvas_polygon(drawing->canvas, head, G_N_ELEMENTS(head), LCD_INK_MUTED);
        lcd_canvas_line(drawing->canvas, tip, (LcdCanvasPoint){middle - inwards * gap, y},
                        (LcdPen){LCD_INK_MUTED, 1});
    }
    write_at(drawing, middle, y, label, (LcdTextStyle){LCD_INK_TEXT, LCD_ALIGN_CENTER, TRUE});
}

/* Shorter than lcd_number_range(), to fit a column. */
static char *abbreviate_limits(const LcdInterval *limits)
{
    const LcdNumberText min = lcd_number(limits->ms.min, 2);
    const LcdNumberText max = lcd_number(limits->ms.max, 2);
    const char *mark = limits->assumed ? "*" : "";
    if (!lcd_range_has_limit(limits->ms))
        return g_strdup(min.text);
    if (isnan(limits->ms.max))
        return g_strconcat("≥ ", min.text, mark, NULL);
    return isnan(limits->ms.min) ? g_strconcat("≤ ", max.text, mark, NULL)
                                 : g_strconcat(min.text, "–", max.text, mark, NULL);
}

static char *abbreviate_value(const LcdIntervalResult *interval)
{
    static const char *const signs[] = {
        [LCD_BOUND_EXACT] = "", [LCD_BOUND_AT_LEAST] = "≥", [LCD_BOUND_AT_MOST] = "≤"};
    const double ms = interval->present ? interval->measured_ms : NAN;
    const int decimals = (fabs(ms) < 100) + (fabs(ms) < 10);
    return g_strconcat(signs[interval->bound], lcd_number(ms, decimals).text, NULL);
}

static void draw_figures(const Drawing *drawing, LcdColumn column)
{
    /* A sign goes with each colour. */
    static const struct {
        const char *sign;
        LcdInk ink;
    } marks[] = {
        [LCD_VERDICT_UNSPECIFIED] = {"", LCD_INK_TEXT},
        [LCD_VERDICT_PASS] = {" ✓", LCD_INK_PASS},
        [LCD_VERDICT_WARN] = {" !", LCD_INK_WARN},
        [LCD_VERDICT_INCONCLUSIVE] = {" ?", LCD_INK_MUTED},
        [LCD_VERDICT_FAIL] = {" ✗", LCD_INK_FAIL},
    };
    const LcdTimingDiagram *diagram = drawing->diagram;
    const LcdIntervalId id = lcd_column_interval(column);
    const LcdInterval limits = lcd_interval_limits(diagram->panel, id);
    const double *x = &drawing->scale.x[column];
    const double middle = (x[0] + x[1]) / 2;
    double y = drawing->rows_y + ROW_PX;
    draw_dimension(drawing, x, limits.label ? limits.label : "");

    g_autofree char *allowed = abbreviate_limits(&limits);
    write_at(drawing, middle, y, allowed, (LcdTextStyle){LCD_INK_TEXT, LCD_ALIGN_CENTER});
    if (diagram->result != NULL) {
        const LcdIntervalResult *found = &diagram->result->intervals[id];
        g_autofree char *value = abbreviate_value(found);
        g_autofree char *marked = g_strconcat(value, marks[found->verdict].sign, NULL);
        y += ROW_PX;
        write_at(drawing, middle, y, marked,
                 (LcdTextStyle){marks[found->verdict].ink, LCD_ALIGN_CENTER, TRUE});
    }
    if (diagram->reference != NULL) {
        g_autofree char *value = abbreviate_value(&diagram->reference->intervals[id]);
        write_at(drawing, middle, y + ROW_PX, value,
                 (LcdTextStyle){LCD_INK_REFERENCE, LCD_ALIGN_CENTER});
    }
}

static void draw_captions(const Drawing *drawing)
{
    const LcdTimingDiagram *diagram = drawing->diagram;
    int row = 1;
    write_at(drawing, MARGIN_PX, drawing->rows_y + ROW_PX * row++, _("Limit, ms"),
             (LcdTextStyle){LCD_INK_MUTED});
    if (diagram->result != NULL)
        write_at(drawing, MARGIN_PX, drawing->rows_y + ROW_PX * row++, _("Found, ms"),
                 (LcdTextStyle){LCD_INK_MUTED});
    if (diagram->reference != NULL)
        write_at(drawing, MARGIN_PX, drawing->rows_y + ROW_PX * row++, _("Known good"),
                 (LcdTextStyle){LCD_INK_REFERENCE});

    const double y = drawing->rows_y + ROW_PX * row;
    g_autoptr(GString) legend =
        g_string_new(_("Shaded: allowed. Each interval has its own scale."));
    gboolean assumed = FALSE;
    for (LcdIntervalId id = 0; id <= LCD_INTERVAL_OFF_TIME; id++)
        assumed |= lcd_interval_limits(diagram->panel, id).assumed;
    if (assumed)
        g_string_append_printf(legend, "  * %s", _("assumed"));
    write_at(drawing, MARGIN_PX, y, legend->str, (LcdTextStyle){LCD_INK_MUTED});
    if (diagram->result != NULL && diagram->result->simulated)
        write_at(drawing, drawing->canvas->width - MARGIN_PX, y, _("Simulated"),
                 (LcdTextStyle){LCD_INK_WARN, LCD_ALIGN_END, TRUE});
}

void lcd_timing_diagram_draw(const LcdTimingDiagram *diagram, LcdCanvas *canvas)
{
    Drawing drawing = {diagram, canvas};
    lay_out(&drawing);
    draw_thresholds(&drawing);
    for (LcdColumn column = LCD_COLUMN_RISE; column <= LCD_COLUMN_COUNT; column++)
        draw_upright(&drawing, drawing.scale.x[column], MARGIN_PX, drawing.rows_y + ROW_PX / 2,
                     (LcdPen){LCD_INK_GRID, 1});
    for (LcdColumn column = 0; column < LCD_COLUMN_COUNT; column++) {
        if (lcd_column_interval(column) == LCD_INTERVAL_COUNT)
            continue;
        draw_window(&drawing, column);
        draw_figures(&drawing, column);
    }
    for (LcdProbe lane = 0; lane < LANES; lane++)
        draw_lane(&drawing, lane);
    draw_captions(&drawing);
}
