#include "formats/report/report-measurements.h"

#include "core/base/number.h"
#include "core/optics/cie-diagram.h"
#include "core/pattern/defect.h"
#include "core/plot/axis.h"
#include "core/plot/timing-diagram.h"
#include "formats/report/report-blocks.h"

#include <glib/gi18n.h>

#define DECIMALS 3
#define MOST_DECIMALS 9
#define DIAGRAM_HEIGHT 270
#define CIE_SIZE 360
#define DIMMING_HEIGHT 170
#define MAP_WIDTH 360
#define MAP_HEIGHT 210
#define AXIS_MARGIN 60.0
#define MARK_SIZE 5.0

static const LcdReportColumn measurement_columns[] = {
    {N_("Measurement"), 26}, {N_("Value"), 26},         {N_("Limit"), 20},
    {N_("Datasheet"), 12},   {N_("Verdict"), 16, TRUE}, {NULL},
};

/* A value that misses its limit by a hair gets the decimals that show it. */
static char *describe_value(double value, LcdRange limits, const char *unit)
{
    int decimals = fabs(value) >= 100 ? DECIMALS - 1 : DECIMALS;
    while (decimals < MOST_DECIMALS &&
           lcd_range_contains(limits, value) !=
               lcd_range_contains(limits, lcd_number_round(value, decimals)))
        decimals++;
    const gboolean bare = isnan(value) || *unit == '\0';
    return g_strconcat(lcd_number(value, decimals).text, bare ? NULL : " ", unit, NULL);
}

static void add_check(LcdReportBlock *table, const LcdCheck *check)
{
    const LcdRange limits = {check->min, NAN, check->max};
    const gboolean has_figures = !isnan(check->value) || lcd_range_has_limit(limits);
    const LcdNumberText limit = lcd_number_range(limits, DECIMALS, check->unit);
    g_autofree char *value = describe_value(check->value, limits, check->unit);
    LcdReportRow *row =
        lcd_report_add_row(table, (const char *[]){check->title, has_figures ? value : NULL,
                                                   has_figures ? limit.text : NULL, check->source,
                                                   lcd_verdict_label(check->verdict)});
    row->verdict = check->verdict;
    /* The message of a plain pass only repeats its row. */
    if (check->verdict != LCD_VERDICT_PASS || isnan(check->value) || !lcd_range_has_limit(limits))
        row->remark = g_strdup(check->message);
}

void lcd_report_add_checks(LcdReport *report, const GPtrArray *checks)
{
    if (checks->len == 0)
        return;
    LcdReportBlock *table = lcd_report_add_table(report, measurement_columns);
    for (guint i = 0; i < checks->len; i++)
        add_check(table, checks->pdata[i]);
}

static void add_interval(LcdReportBlock *table, const LcdPanel *panel, LcdIntervalId id,
                         const LcdIntervalResult *interval)
{
    g_autofree char *title =
        g_strstrip(g_strdup_printf("%s %s", interval->label, lcd_interval_title(id)));
    g_autofree char *time = lcd_interval_result_describe_value(interval);
    g_autofree char *value =
        g_strdup_printf("%s (%s)", time, lcd_interval_result_describe_basis(interval));
    g_autofree char *limits = lcd_interval_result_describe_limits(interval);
    LcdReportRow *row = lcd_report_add_row(
        table,
        (const char *[]){title, value, limits, interval->assumed ? NULL : panel->sequence_source,
                         lcd_verdict_label(interval->verdict)});
    row->verdict = interval->verdict;
    if (interval->verdict > LCD_VERDICT_PASS)
        row->remark = g_strdup(interval->message);
}

static void append_rail(GString *text, const char *name, LcdRailReading rail)
{
    if (isnan(rail.volts) && isnan(rail.amps))
        return;
    g_autofree char *volts = describe_value(rail.volts, LCD_RANGE_NONE, "V");
    g_autofree char *amps = describe_value(rail.amps, LCD_RANGE_NONE, "A");
    g_autofree char *both = g_strjoin(", ", volts, isnan(rail.amps) ? NULL : amps, NULL);
    g_string_append_printf(text, "%s%s: %s", text->len > 0 ? " · " : "", name, both);
}

static void draw_sequence(LcdCanvas *canvas, const LcdPanel *panel, gconstpointer result)
{
    lcd_timing_diagram_draw(&(LcdTimingDiagram){panel, result}, canvas);
}

static void draw_overlay(LcdCanvas *canvas, const LcdPanel *panel, gconstpointer subject)
{
    const LcdDiagnosis *diagnosis = subject;
    lcd_timing_diagram_draw(
        &(LcdTimingDiagram){panel, diagnosis->sequence, diagnosis->reference_sequence}, canvas);
}

static void add_diagram(LcdReport *report, LcdReportDraw draw, gconstpointer subject)
{
    lcd_report_add_figure(
        report, _("Timing diagram of the power sequence"),
        (LcdReportBlock){
            .draw = draw, .subject = subject, .width = LCD_REPORT_WIDTH, .height = DIAGRAM_HEIGHT});
}

static void add_run(LcdReport *report, const LcdSequenceResult *run)
{
    add_diagram(report, draw_sequence, run);
    LcdReportBlock *table = lcd_report_add_table(report, measurement_columns);
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        if (run->intervals[id].present)
            add_interval(table, report->results->panel, id, &run->intervals[id]);
    }
    for (guint i = 0; i < run->checks->len; i++)
        add_check(table, run->checks->pdata[i]);

    g_autoptr(GString) rails = g_string_new(NULL);
    for (LcdRailId id = 0; id < LCD_RAIL_COUNT; id++)
        append_rail(rails, lcd_rail_title(id), run->rails[id]);
    lcd_report_add_fact(lcd_report_add_facts(report), _("Steady values"), rails->str);
}

static void draw_mark(LcdCanvas *canvas, LcdCanvasPoint at, LcdInk ink)
{
    lcd_canvas_rect(
        canvas, (LcdRect){at.x - MARK_SIZE / 2, at.y - MARK_SIZE / 2, MARK_SIZE, MARK_SIZE}, ink);
}

static void draw_dimming(LcdCanvas *canvas, const LcdPanel *panel, gconstpointer subject)
{
    const GArray *sweep = subject;
    const LcdRect area = {AXIS_MARGIN, LCD_CANVAS_LINE_HEIGHT, canvas->width - 2 * AXIS_MARGIN,
                          canvas->height - 3 * LCD_CANVAS_LINE_HEIGHT};
    const LcdAxis duty = {0, 100, area.x, area.x + area.width};
    /* It spans a healthy current, so that a dead backlight does not look like a good curve. */
    LcdAxis amps = {0, 0.1, area.y + area.height, area.y};
    if (panel->backlight.kind == LCD_BACKLIGHT_CONVERTER)
        amps.high = fmax(amps.high, panel->backlight.amps.typ);
    for (guint i = 0; i < sweep->len; i++)
        amps.high = fmax(amps.high, g_array_index(sweep, LcdDimmingReading, i).rail.amps);
    lcd_axis_round_out(&amps);
    lcd_axis_draw_x(canvas, &duty, area, "%");
    lcd_axis_draw_y(canvas, &amps, area, "A");

    g_autofree LcdCanvasPoint *points = g_new(LcdCanvasPoint, sweep->len);
    gsize count = 0;
    for (guint i = 0; i < sweep->len; i++) {
        const LcdDimmingReading *reading = &g_array_index(sweep, LcdDimmingReading, i);
        if (isnan(reading->rail.amps))
            continue;
        points[count] = (LcdCanvasPoint){lcd_axis_to_px(&duty, reading->duty_percent),
                                         lcd_axis_to_px(&amps, reading->rail.amps)};
        draw_mark(canvas, points[count++], LCD_INK_FIRST);
    }
    lcd_canvas_polyline(canvas, points, count, (LcdPen){LCD_INK_FIRST, 1});
}

/* A diagnosis runs at the datasheet's rate, which need not be that of the job's timing. */
static void add_frame_rate(LcdReport *report, const GArray *currents)
{
    const double refresh_hz =
        currents->len > 0 ? g_array_index(currents, LcdPatternReading, 0).refresh_hz : NAN;
    if (isnan(refresh_hz))
        return;
    g_autofree char *rate = describe_value(refresh_hz, LCD_RANGE_NONE, "Hz");
    g_autofree char *text = g_strdup_printf("%s: %s", _("Frame rate"), rate);
    lcd_report_add(report, LCD_BLOCK_CAPTION, text);
}

static void add_diagnosis(LcdReport *report)
{
    const LcdDiagnosis *diagnosis = report->results->diagnosis;
    add_frame_rate(report, diagnosis->currents);
    lcd_report_add_checks(report, diagnosis->checks);
    if (diagnosis->dimming->len > 1) {
        g_autofree char *title = g_strdup_printf(_("Backlight current against duty, at %s Hz"),
                                                 lcd_number(diagnosis->dimming_hz, 1).text);
        lcd_report_add(report, LCD_BLOCK_SUBHEADING, title);
        lcd_report_add_figure(report, title,
                              (LcdReportBlock){.draw = draw_dimming,
                                               .subject = diagnosis->dimming,
                                               .width = LCD_REPORT_WIDTH,
                                               .height = DIMMING_HEIGHT});
    }
    if (diagnosis->sequence != NULL) {
        lcd_report_add(report, LCD_BLOCK_SUBHEADING, lcd_job_part_title(LCD_RECORD_SEQUENCE));
        add_run(report, diagnosis->sequence);
    }
    if (diagnosis->reference != NULL) {
        g_autofree char *title =
            g_strdup_printf(_("Compared with the known-good unit “%s”"), diagnosis->reference);
        lcd_report_add(report, LCD_BLOCK_SUBHEADING, title);
        if (diagnosis->sequence != NULL && diagnosis->reference_sequence != NULL)
            add_diagram(report, draw_overlay, diagnosis);
        lcd_report_add_checks(report, diagnosis->comparison);
    }
}

static void add_sequence(LcdReport *report)
{
    add_run(report, report->results->sequence);
}

static void add_cycles(LcdReport *report)
{
    lcd_report_add(report, LCD_BLOCK_CAPTION, report->results->parts[LCD_RECORD_CYCLES].summary);
    lcd_report_add(report, LCD_BLOCK_CAPTION, _("Each figure is the worst of all cycles."));
    add_run(report, report->results->cycles);
}

static void draw_cie(LcdCanvas *canvas, const LcdPanel *panel, gconstpointer sheet)
{
    lcd_cie_diagram_draw(panel, sheet, canvas);
}

static void add_optical_readings(LcdReport *report)
{
    static const LcdReportColumn columns[] = {{N_("Reading"), 26}, {N_("Value"), 74}, {NULL}};
    const GArray *readings = report->results->optical_readings;
    LcdReportBlock *table = lcd_report_add_table(report, columns);
    for (guint i = 0; i < readings->len; i++) {
        const LcdReading reading = g_array_index(readings, LcdReading, i);
        g_autofree char *title = lcd_reading_title(reading);
        g_autofree char *value =
            describe_value(lcd_optics_sheet_get(&report->results->optics, reading), LCD_RANGE_NONE,
                           lcd_quantity_info(reading.quantity)->unit);
        lcd_report_add_row(table, (const char *[]){title, value});
    }
}

static void add_optics(LcdReport *report)
{
    const LcdOpticsSheet *sheet = &report->results->optics;
    lcd_report_add(report, LCD_BLOCK_CAPTION,
                   _("These readings were entered from other instruments, whose errors are not "
                     "allowed for."));
    lcd_report_add_checks(report, report->results->optics_checks);

    gboolean has_color = FALSE;
    for (LcdPrimary primary = 0; primary < LCD_PRIMARY_COUNT; primary++)
        has_color |=
            !isnan(lcd_optics_sheet_get(sheet, (LcdReading){lcd_quantity_of_primary(primary)}));
    if (has_color)
        lcd_report_add_figure(
            report, _("CIE 1931 chromaticity diagram"),
            (LcdReportBlock){
                .draw = draw_cie, .subject = sheet, .width = CIE_SIZE, .height = CIE_SIZE});
    add_optical_readings(report);
}

static void draw_defects(LcdCanvas *canvas, const LcdPanel *panel, gconstpointer subject)
{
    const GArray *defects = subject;
    const LcdPanelSize *size = &panel->size;
    const double scale = MIN((canvas->width - 2 * MARK_SIZE) / size->hactive,
                             (canvas->height - 2 * MARK_SIZE) / size->vactive);
    const LcdRect screen = {(canvas->width - scale * size->hactive) / 2, MARK_SIZE,
                            scale * size->hactive, scale * size->vactive};
    lcd_canvas_frame(canvas, screen, (LcdPen){LCD_INK_MUTED, 1});
    for (guint i = 0; i < defects->len; i++) {
        const LcdDefect *defect = &g_array_index(defects, LcdDefect, i);
        draw_mark(canvas,
                  (LcdCanvasPoint){screen.x + scale * MIN(defect->x, size->hactive),
                                   screen.y + scale * MIN(defect->y, size->vactive)},
                  LCD_INK_FAIL);
    }
}

static void add_defects(LcdReport *report)
{
    static const LcdReportColumn columns[] = {{N_("Pixel"), 60}, {N_("Pattern"), 40}, {NULL}};
    const GArray *defects = report->results->defects;
    lcd_report_add_figure(
        report, _("Where the marked defects are"),
        (LcdReportBlock){
            .draw = draw_defects, .subject = defects, .width = MAP_WIDTH, .height = MAP_HEIGHT});
    LcdReportBlock *table = lcd_report_add_table(report, columns);
    for (guint i = 0; i < defects->len; i++) {
        const LcdDefect *defect = &g_array_index(defects, LcdDefect, i);
        g_autofree char *place = lcd_defect_describe(defect);
        lcd_report_add_row(table, (const char *[]){place, defect->pattern});
    }
}

void lcd_report_add_part(LcdReport *report, LcdRecordId id)
{
    static void (*const sections[])(LcdReport *) = {add_diagnosis, add_sequence, add_cycles,
                                                    add_optics, add_defects};
    const LcdJobPart *part = &report->results->parts[id];
    lcd_report_add(report, LCD_BLOCK_HEADING, lcd_job_part_title(id));
    g_autofree char *date = part->taken ? lcd_job_describe_date(part->taken) : NULL;
    g_autoptr(GString) caption = g_string_new(date);
    if (part->simulated)
        g_string_append_printf(caption, " · %s", _("These readings are simulated."));
    if (part->retimed) {
        g_autofree char *timing = lcd_timing_describe(&part->timing);
        g_string_append_printf(g_string_append(caption, " · "), _("The timing was then %s."),
                               timing);
    }
    lcd_report_add(report, LCD_BLOCK_CAPTION, caption->str);
    sections[id](report);
}
