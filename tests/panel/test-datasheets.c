/* The built-in panels against their sources. The figures here are typed from the datasheets. */
#include "core/base/number.h"
#include "core/panel/panel-contradictions.h"
#include "core/panel/panel-library.h"
#include "core/panel/panel-summary.h"
#include "core/timing/timing-check.h"
#include "panel/edits.h"

typedef struct {
    const char *id;
    const char *supply;    /* volts; absolute maximum, ripple, inrush */
    const char *currents;  /* pattern, frame rate, amps */
    const char *timing;    /* clock; H total; V total; frame rate; spread */
    const char *sequence;  /* in the order of LcdIntervalId */
    const char *backlight; /* volts; amps; PWM */
    const char *optics;    /* luminance; contrast; white x; red x */
    const char *supply_pins;
} Datasheet;

static const Datasheet datasheets[] = {
    {"m215hge-l31", "4.5/5/5.5 6/0.3/3",
     "white 60 -/0.405/0.502 black 60 -/0.405/0.507 vertical-stripe 60 -/0.932/1.152",
     "56000000/74250000/97980000 1050/1100/1150 1100/1125/1836 48000/60000/77000 30000",
     "T1 0.5/-/10 T2 0/30/50 T3 450/-/- T4 100/250/- T5 0/20/50 T6 0.1/-/100 T7 1000/-/-",
     "29.3/36/38.4 0.0475/0.05/0.0525 -/-/-",
     "200/250/- 700/1000/- 0.283/0.313/0.343 0.62/0.65/0.68", "pins 28–30"},
    {"m190cge-l20", "4.5/5/5.5 6/0.3/3",
     "white 75 -/0.5/0.7 black 75 -/0.7/1 vertical-stripe 75 -/0.7/1",
     "34000000/44400000/58000000 752/800/820 905/926/942 50000/60000/76000 30000",
     "T1 0.5/-/10 T2 0/30/50 T3 200/250/- T4 100/250/- T5 0/20/50 T6 0.5/-/150 T7 500/-/-",
     "-/27.9/30.6 -/0.065/0.069 -/-/-", "200/250/- 700/1000/- 0.283/0.313/0.343 0.612/0.642/0.672",
     "pins 28–30"},
    {"g215hcj-lh1", "4.5/5/5.5 6/0.3/3",
     "white 60 -/0.8/0.96 black 60 -/0.4/0.48 vertical-stripe 60 -/0.6/0.73",
     "58540000/74250000/97980000 1050/1100/1150 1110/1125/1220 50000/60000/75000 13000",
     "T1 0.5/-/10 T2 0/-/50 T5 450/-/- T6 200/-/- T3 0/-/50 T7 10/-/100 T4 500/-/- T10 20/-/50 "
     "T8 10/-/- T9 10/-/-",
     "10.8/12/13.2 2.6/3.3/4 190/200/20000",
     "1120/1400/- 800/1000/- 0.263/0.313/0.363 0.602/0.652/0.702", "pins 28–30"},
    {"m215hw01-v7", "4.5/5/5.5 5.5/0.3/2", "black 75 -/0.9/1.17",
     "40000000/75000000/90000000 1034/1060/2047 1088/1120/2047 50000/60000/75000 -",
     "T1 0.5/-/10 T2 0/-/50 T3 200/-/- T4 200/-/- T5 0/16/50 T6 -/-/100 T7 1000/-/-",
     "-/791/880 0.003/0.0075/0.008 -/-/-", "200/250/- 600/1000/- 0.283/0.313/0.343 -/-/-",
     "pins 28–30"},
    {"m315djj-q01", "10.8/12/13.2 13.5/1.2/2.6",
     "white 60 -/0.73/0.88 black 60 -/0.68/0.82 horizontal-stripe 60 -/1.26/1.53",
     "70000000/74250000/80000000 530/550/570 2200/2250/2790 57500/60000/62500 5000", "",
     "-/-/- -/-/- -/-/-", "-/-/- 2000/3000/- 0.274/0.304/0.334 0.637/0.667/0.697", "pins 1–8"},
};

static void put(GString *text, double value, char separator)
{
    g_string_append(text, isnan(value) ? "-" : lcd_number_exact(value).text);
    g_string_append_c(text, separator);
}

static void put_range(GString *text, LcdRange range)
{
    put(text, range.min, '/');
    put(text, range.typ, '/');
    put(text, range.max, ' ');
}

static double widen(gint64 value)
{
    return value == LCD_ABSENT ? NAN : (double)value;
}

static void put_exact(GString *text, LcdIntRange range)
{
    put_range(text, (LcdRange){widen(range.min), widen(range.typ), widen(range.max)});
}

static void expect(GString *text, const char *expected)
{
    g_assert_cmpstr(g_strchomp(text->str), ==, expected);
    g_string_truncate(text, 0);
}

static void test_figures(gconstpointer data)
{
    const Datasheet *sheet = data;
    g_autoptr(LcdPanel) panel = lcd_test_panel(sheet->id);
    g_autoptr(GString) text = g_string_new(NULL);
    const LcdPanelSupply *supply = &panel->supply;

    put_range(text, supply->volts);
    put_range(text, (LcdRange){supply->absolute_max_volts, supply->ripple_max_volts,
                               supply->inrush_max_amps});
    expect(text, sheet->supply);

    for (guint i = 0; i < supply->currents->len; i++) {
        const LcdPatternCurrent *current = &g_array_index(supply->currents, LcdPatternCurrent, i);
        g_string_append_printf(text, "%s ", current->pattern);
        put(text, current->refresh_hz, ' ');
        put_range(text, current->amps);
    }
    expect(text, sheet->currents);

    put_exact(text, panel->timing.clock_hz);
    put_exact(text, panel->timing.htotal);
    put_exact(text, panel->timing.vtotal);
    put_exact(text, panel->timing.refresh_millihz);
    put(text, widen(panel->timing.spread_ppm), ' ');
    expect(text, sheet->timing);

    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        if (panel->sequence[id].present && !panel->sequence[id].assumed) {
            g_string_append_printf(text, "%s ", panel->sequence[id].label);
            put_range(text, panel->sequence[id].ms);
        }
    }
    expect(text, sheet->sequence);

    put_range(text, panel->backlight.volts);
    put_range(text, panel->backlight.amps);
    put_range(text, panel->backlight.pwm_hz);
    expect(text, sheet->backlight);

    put_range(text, panel->optics.luminance_nits);
    put_range(text, panel->optics.contrast);
    put_range(text, panel->optics.chromaticity[LCD_PRIMARY_WHITE].x);
    put_range(text, panel->optics.chromaticity[LCD_PRIMARY_RED].x);
    expect(text, sheet->optics);

    g_autofree char *pins = lcd_panel_describe_pins(panel, "vcc");
    g_assert_cmpstr(pins, ==, sheet->supply_pins);
    LcdVerdict verdict;
    g_ptr_array_unref(lcd_timing_check(panel, &panel->default_timing, NULL, NULL, &verdict));
    g_assert_cmpstr(lcd_verdict_id(verdict), ==, "pass");
}

static void test_traps(void)
{
    g_autoptr(LcdPanel) hge = lcd_test_panel("m215hge-l31");
    g_assert_cmpint(hge->timing.line_rate_hz.min, ==, 53300);
    g_assert_cmpint(hge->timing.line_rate_hz.max, ==, 93400);
    g_assert_cmpint(hge->timing.spread_max_clock_hz, ==, 100000000);
    g_assert_cmpfloat(hge->supply.dip_min_volts, ==, 4.0);
    g_assert_cmpfloat(hge->supply.dip_max_ms, ==, 20);
    g_assert_false(hge->mapping_assumed);

    g_autoptr(LcdPanel) cge = lcd_test_panel("m190cge-l20");
    g_assert_cmpint(cge->timing.clock_period_ps.max, ==, 27000);

    g_autoptr(LcdPanel) hcj = lcd_test_panel("g215hcj-lh1");
    g_assert_true(hcj->timing.sync_low && hcj->mapping_assumed);
    g_assert_true(hcj->sequence[LCD_INTERVAL_PWM_TO_ENABLE].edges_guessed);

    g_autoptr(LcdPanel) auo = lcd_test_panel("m215hw01-v7");
    g_autofree char *negative = lcd_panel_describe_pins(auo, "even1-");
    g_assert_cmpstr(negative, ==, "pin 15");
    g_autofree char *warning = lcd_panel_high_voltage_warning(auo);
    lcd_assert_contains(warning, "1780 V");
}

static void assert_shows_every_note(const LcdPanel *panel)
{
    g_autoptr(GArray) sections = lcd_panel_summarize(panel);
    g_autoptr(GString) shown = g_string_new(NULL);
    for (guint s = 0; s < sections->len; s++) {
        const LcdSummarySection *section = &g_array_index(sections, LcdSummarySection, s);
        g_assert_cmpstr(section->id, !=, "notes"); /* a note about nothing that exists */
        g_string_append(shown, section->note ? section->note : "");
        for (guint r = 0; r < section->rows->len; r++) {
            const char *note = g_array_index(section->rows, LcdSummaryRow, r).note;
            g_string_append(shown, note ? note : "");
        }
    }
    for (guint i = 0; i < panel->notes->len; i++)
        lcd_assert_contains(shown->str, g_array_index(panel->notes, LcdPanelNote, i).text);
}

static void test_every_panel(void)
{
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    g_assert_cmpuint(library->problems->len, ==, 0);
    g_assert_cmpuint(library->entries->len, >=, 90);
    for (guint i = 0; i < library->entries->len; i++) {
        const LcdPanelEntry *entry = library->entries->pdata[i];
        g_autoptr(LcdPanel) panel = lcd_panel_load_built_in(entry->id);
        g_assert_nonnull(panel);
        g_assert_nonnull(panel->origin);
        assert_shows_every_note(panel);

        /* A contradiction is the datasheet's own, and has its note. */
        g_autoptr(GPtrArray) found = lcd_panel_find_contradictions(panel);
        for (guint c = 0; c < found->len; c++) {
            g_autofree char *note = lcd_panel_dup_notes(panel, ((LcdCheck *)found->pdata[c])->id);
            g_assert_nonnull(note);
        }
    }
}

enum {
    COMPATIBLE = 0,
    KIND = 2,
    FIRST_TRIPLE = 3,
    BUS_FORMAT = 34,
    ODDITY = 43
};

static void check_corpus_row(char **cells)
{
    g_autoptr(LcdPanel) panel = lcd_panel_load_built_in(strchr(cells[COMPATIBLE], ',') + 1);
    g_assert_cmpstr(panel->compatible, ==, cells[COMPATIBLE]);
    g_assert_false(lcd_panel_can_be_powered(panel, NULL));
    g_assert_true(panel->timing.whole_line);
    g_assert_true(panel->timing.fixed || g_str_equal(cells[KIND], "range"));
    g_assert_cmpint(panel->link.mapping == LCD_MAPPING_JEIDA, ==,
                    g_str_has_suffix(cells[BUS_FORMAT], "JEIDA"));
    g_assert_true(g_str_equal(cells[ODDITY], "-") || panel->notes->len > 0);

    const LcdTiming *t = &panel->default_timing;
    const LcdPanelTiming *l = &panel->timing;
    const gint64 typical[] = {t->clock_hz, t->hactive, t->hfront, t->hsync, t->hback,
                              t->vactive,  t->vfront,  t->vsync,  t->vback};
    const LcdIntRange *limits[] = {&l->clock_hz, NULL,       &l->hfront, &l->hsync, &l->hback,
                                   NULL,         &l->vfront, &l->vsync,  &l->vback};
    for (gsize i = 0; i < G_N_ELEMENTS(typical); i++) {
        gint64 given[3];
        for (gsize k = 0; k < 3; k++)
            given[k] = g_ascii_strtoll(cells[FIRST_TRIPLE + 3 * i + k], NULL, 10);
        g_assert_cmpint(typical[i], ==, given[1]);
        if (limits[i] != NULL && !l->fixed) {
            g_assert_cmpint(limits[i]->min, ==, MIN(given[0], given[1]));
            g_assert_cmpint(limits[i]->max, ==, MAX(given[2], given[1]));
        }
    }
    for (LcdIntervalId id = 0; id <= LCD_INTERVAL_OFF_TIME; id++)
        g_assert_true(panel->sequence[id].present && panel->sequence[id].assumed);
}

static void test_corpus(void)
{
    g_autofree char *path = lcd_test_corpus_path("panel-timings.tsv");
    if (path == NULL)
        return;
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), ==, 86);
    for (char **line = lines + 1; *line != NULL; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, "\t", -1);
        check_corpus_row(cells);
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    for (gsize i = 0; i < G_N_ELEMENTS(datasheets); i++) {
        g_autofree char *path = g_strconcat("/datasheets/", datasheets[i].id, NULL);
        g_test_add_data_func(path, &datasheets[i], test_figures);
    }
    g_test_add_func("/datasheets/traps", test_traps);
    g_test_add_func("/datasheets/every-panel", test_every_panel);
    g_test_add_func("/datasheets/corpus", test_corpus);
    return g_test_run();
}
