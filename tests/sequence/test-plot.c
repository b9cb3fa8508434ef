#include "core/plot/strip-chart.h"
#include "core/plot/svg-canvas.h"
#include "core/plot/time-scale.h"
#include "core/plot/timing-diagram.h"
#include "recording.h"

#include <string.h>

static char *finish(LcdCanvas *canvas)
{
    char *svg = lcd_svg_canvas_finish(canvas);
    g_autoptr(GMarkupParseContext) xml =
        g_markup_parse_context_new(&(GMarkupParser){0}, 0, NULL, NULL);
    g_assert_true(g_markup_parse_context_parse(xml, svg, -1, NULL));
    g_assert_true(g_markup_parse_context_end_parse(xml, NULL));
    g_assert_null(strstr(svg, "nan"));
    g_assert_null(strstr(svg, "inf"));
    return svg;
}

static char *draw_diagram(const char *panel_id, const LcdSequenceResult *result,
                          const LcdSequenceResult *reference)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find(panel_id, NULL);
    LcdCanvas *canvas =
        lcd_svg_canvas_new(LCD_TIMING_DIAGRAM_MIN_WIDTH, LCD_TIMING_DIAGRAM_MIN_HEIGHT, panel_id);
    lcd_timing_diagram_draw(&(LcdTimingDiagram){panel, result, reference}, canvas);
    return finish(canvas);
}

static void test_text_stays_text(void)
{
    LcdCanvas *canvas = lcd_svg_canvas_new(10, 10, "</title>");
    lcd_canvas_text(canvas, (LcdCanvasPoint){0}, "<script>&\1\xff", (LcdTextStyle){LCD_INK_TEXT});
    g_autofree char *svg = finish(canvas);
    lcd_assert_contains(svg, "&lt;script&gt;&amp; ");
}

static void test_diagram_of_limits_alone(void)
{
    g_autofree char *stated = draw_diagram("m215hge-l31", NULL, NULL);
    lcd_assert_contains(stated, ">T7<");
    lcd_assert_contains(stated, ">0.5–10<");
    lcd_assert_contains(stated, ">≥ 450<");
    g_assert_null(strstr(stated, "assumed"));
    g_autofree char *assumed = draw_diagram("m315djj-q01", NULL, NULL);
    lcd_assert_contains(assumed, "* assumed");
}

static void test_diagram_of_a_result(void)
{
    Recording recording = recording_healthy();
    g_autoptr(LcdSequenceResult) good = recording_judge(&recording, "m215hge-l31");
    recording.ramp_up_ms = 25;
    recording.no_video = TRUE;
    g_autoptr(LcdSequenceResult) slow = recording_judge(&recording, "m215hge-l31");
    slow->simulated = TRUE;
    g_autofree char *svg = draw_diagram("m215hge-l31", slow, good);
    const char *const texts[] = {">20 ✗<", ">40 ✓<", ">not seen<", ">Known good<", ">Simulated<"};
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
        lcd_assert_contains(svg, texts[i]);
}

static void test_time_runs_forwards_whatever_the_edges(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int round = 0; round < 500; round++) {
        LcdCycle cycle = {0};
        for (LcdEdgeId id = 0; id < LCD_EDGE_COUNT; id++)
            cycle.edges[id] =
                (LcdEdge){g_rand_int_range(random, 0, 3), g_rand_int_range(random, 0, 2),
                          g_rand_int_range(random, -3, 4)};
        const LcdTimeScale scale = lcd_time_scale_new(panel, &cycle, 0, 500);
        for (LcdColumn column = 0; column < LCD_COLUMN_COUNT; column++)
            g_assert_cmpfloat(scale.time_s[column], <=, scale.time_s[column + 1]);
    }
}

static void test_axis(void)
{
    LcdAxis axis = {0.3, 9.2, 0, 400};
    lcd_axis_round_out(&axis);
    g_assert_cmpfloat(axis.low, ==, 0);
    g_assert_cmpfloat(axis.high, ==, 10);
    g_assert_cmpfloat(lcd_axis_to_px(&axis, 2.5), ==, 100);
    g_assert_cmpfloat(lcd_axis_to_px(&axis, 99), ==, 400);
    g_assert_cmpfloat(lcd_axis_from_px(&axis, 200), ==, 5);
}

static void test_strip_chart_is_bounded_and_shows_a_spike(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    g_autoptr(LcdHistory) history = lcd_history_new();
    for (int i = 0; i < 100000; i++)
        lcd_history_append(history, (LcdRailSample){500 + i * 0.01, i == 90000 ? 20 : 5,
                                                    0.4 + i % 7 * 0.01, NAN, NAN});
    g_assert_cmpuint(lcd_history_length(history), ==, LCD_HISTORY_SAMPLES);
    g_assert_cmpfloat_with_epsilon(lcd_history_append(history, (LcdRailSample){0})->time_s, 999.99,
                                   1e-6);

    LcdCanvas *canvas = lcd_svg_canvas_new(600, 300, "rails");
    lcd_strip_chart_draw(&(LcdStripChart){history, panel, LCD_RAIL_PANEL, 1.73, 1000, 600, NAN},
                         canvas);
    g_autofree char *svg = finish(canvas);
    lcd_assert_contains(svg, ">20 V<");
    lcd_assert_contains(svg, "Cut-off: 1.73 A");
    g_assert_cmpuint(strlen(svg), <, 60000);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/plot/text-stays-text", test_text_stays_text);
    g_test_add_func("/plot/diagram-of-limits-alone", test_diagram_of_limits_alone);
    g_test_add_func("/plot/diagram-of-a-result", test_diagram_of_a_result);
    g_test_add_func("/plot/time-runs-forwards-whatever-the-edges",
                    test_time_runs_forwards_whatever_the_edges);
    g_test_add_func("/plot/axis", test_axis);
    g_test_add_func("/plot/strip-chart-is-bounded-and-shows-a-spike",
                    test_strip_chart_is_bounded_and_shows_a_spike);
    return g_test_run();
}
