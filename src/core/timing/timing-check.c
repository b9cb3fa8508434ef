#include "core/timing/timing-check.h"

#include "core/timing/link-check.h"
#include "core/timing/mistake.h"
#include "core/timing/timing-limits.h"

#include <glib/gi18n.h>

#define MOST_DECIMALS 9
/* The tolerance that VESA's monitor timings give a pixel clock. */
#define CLOCK_TOLERANCE_PER_MILLE 5

typedef struct {
    GPtrArray *checks;
    const LcdPanel *panel;
    const LcdLink *link;
    const LcdVideoSource *source;
    const LcdTiming *asked;
    LcdTiming delivered;
} Judge;

/* Whose limits a figure is held to. */
typedef struct {
    const char *name;
    gboolean is_board;
    const LcdTiming *timing;
    LcdTimingLimits limits;
    int channels; /* that share the printed figures */
} Owner;

LcdIntRange lcd_timing_allowed_clock_hz(const LcdPanel *panel, const LcdTiming *timing)
{
    const LcdTimingLimits limits = lcd_timing_limits_of_panel(panel);
    return lcd_timing_limits_clock_hz(&limits, timing);
}

static gint64 deliver_clock_hz(const LcdPanel *panel, const LcdTiming *timing,
                               const LcdVideoSource *source)
{
    return source->deliver_clock_hz(source, timing->clock_hz,
                                    lcd_timing_allowed_clock_hz(panel, timing));
}

LcdTiming lcd_timing_delivered(const LcdPanel *panel, const LcdTiming *timing, const LcdLink *link,
                               const LcdVideoSource *source)
{
    LcdTiming delivered = *timing;
    const LcdIntRange reach_hz = lcd_timing_limits_of_source(source, link).of[LCD_FIGURE_CLOCK];
    if (lcd_video_source_drives(source, link) &&
        lcd_int_range_contains(reach_hz, timing->clock_hz)) {
        const gint64 clock_hz = deliver_clock_hz(panel, timing, source);
        if (clock_hz > 0)
            delivered.clock_hz = clock_hz;
    }
    return delivered;
}

double lcd_timing_spread_headroom_percent(const LcdPanel *panel, const LcdTiming *timing)
{
    const LcdRange mhz =
        lcd_figure_range(LCD_FIGURE_CLOCK, lcd_timing_limits_modulated_hz(panel), 1);
    const double clock_mhz = lcd_figure_value(LCD_FIGURE_CLOCK, timing);
    const gint64 ppm = panel->timing.spread_ppm;
    /* fmin() passes over an absent figure. */
    const double percent = fmin(100 * fmin(clock_mhz - mhz.min, mhz.max - clock_mhz) / clock_mhz,
                                ppm > 0 ? (double)ppm / 1e4 : NAN);
    return percent < 0 ? 0 : percent;
}

static void append_sentence(LcdCheck *check, const char *format, ...) G_GNUC_PRINTF(2, 3);
static void append_sentence(LcdCheck *check, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *sentence = g_strdup_vprintf(format, args);
    va_end(args);
    g_autofree char *before = check->message;
    check->message = g_strconcat(before, " ", sentence, NULL);
}

static gboolean clock_is_near_asked(const Judge *judge)
{
    return ABS(judge->delivered.clock_hz - judge->asked->clock_hz) * 1000 <=
           judge->asked->clock_hz * CLOCK_TOLERANCE_PER_MILLE;
}

static void check_resolution(const Judge *judge)
{
    const LcdTiming *timing = judge->asked;
    const LcdPanelSize *size = &judge->panel->size;
    const gboolean matches = timing->hactive == size->hactive && timing->vactive == size->vactive;
    LcdCheck *check = lcd_checks_add(
        judge->checks, "resolution", _("Resolution"), matches ? LCD_VERDICT_PASS : LCD_VERDICT_FAIL,
        _("The picture is %d×%d; %s has %d×%d."), timing->hactive, timing->vactive,
        judge->panel->model, size->hactive, size->vactive);
    if (!matches)
        append_sentence(check, _("A panel cannot scale, so use its own resolution."));
    if (timing->hactive == size->hactive && !matches)
        lcd_check_set_figures(check, timing->vactive, (LcdRange){size->vactive, NAN, size->vactive},
                              "lines");
    else
        lcd_check_set_figures(check, timing->hactive, (LcdRange){size->hactive, NAN, size->hactive},
                              "pixels");
    lcd_check_set_source(check, size->source);
}

/* Faults that an imported timing can have, whatever the panel. */
static void check_form(const Judge *judge)
{
    if (judge->asked->interlaced)
        lcd_checks_add(judge->checks, "interlace", _("Interlace"), LCD_VERDICT_FAIL,
                       _("The timing is interlaced, but a panel takes whole frames. Use a "
                         "progressive timing."));
    LcdTiming timing = *judge->asked;
    for (LcdFigure figure = 0; figure < LCD_FIGURE_COUNT; figure++) {
        const int *count = lcd_figure_member(figure, &timing);
        if (count == NULL || *count >= 0)
            continue;
        LcdCheck *check = lcd_checks_add(
            judge->checks, "negative-porch", _("Negative porch"), LCD_VERDICT_FAIL,
            _("%s is negative (%d): the sync does not fit in the blanking. Make it 0 or more."),
            _(lcd_figure_info(figure)->title), *count);
        lcd_check_set_figures(check, *count, (LcdRange){0, NAN, NAN},
                              lcd_figure_info(figure)->unit);
    }
}

static void check_channel_split(const Judge *judge)
{
    const char *const id = "channel-split";
    const char *title = _("Channel split");
    const int channels = judge->link->channels;
    const int htotal = lcd_timing_htotal(judge->asked);
    if (channels == 0) {
        lcd_checks_add(judge->checks, id, title, LCD_VERDICT_UNSPECIFIED,
                       _("The channel count of %s is not known."), judge->panel->model);
        return;
    }
    const gboolean divides = htotal % channels == 0 && judge->asked->hactive % channels == 0;
    const double share = (double)htotal / channels;
    LcdCheck *check =
        lcd_checks_add(judge->checks, id, title, divides ? LCD_VERDICT_PASS : LCD_VERDICT_FAIL,
                       _("A channel carries %s of the %d clocks in a line, %s of them active."),
                       lcd_number(share, 3).text, htotal,
                       lcd_number((double)judge->asked->hactive / channels, 3).text);
    if (!divides)
        append_sentence(check, _("Make H total and H active multiples of %d."), channels);
    lcd_check_set_figures(check, share, LCD_RANGE_NONE, "clocks per channel");
}

/* A value just outside its range must not be printed as the limit itself. */
static int decimals_to_tell(LcdFigure figure, double value, LcdRange range)
{
    int decimals = lcd_figure_info(figure)->decimals;
    while (decimals < MOST_DECIMALS && !lcd_range_contains(range, value) &&
           lcd_range_contains(range, lcd_number_round(value, decimals)))
        decimals++;
    return decimals;
}

static char *describe_value(const Owner *owner, LcdFigure figure)
{
    const double value = lcd_figure_value(figure, owner->timing);
    const int decimals =
        decimals_to_tell(figure, value, lcd_figure_range(figure, owner->limits.of[figure], 1));
    const LcdNumberText whole = lcd_figure_text(figure, value, decimals);
    if (owner->channels == 1 || lcd_figure_info(figure)->channel_unit == NULL)
        return g_strdup(whole.text);
    return g_strdup_printf(_("%s (%s per channel)"), whole.text,
                           lcd_number(value / owner->channels, decimals + 1).text);
}

static void advise_on_count(LcdCheck *check, const Owner *owner, LcdFigure figure)
{
    const int count = lcd_figure_count(figure, owner->timing);
    const int nearest = (int)lcd_limit_clamp(owner->limits.of[figure], count);
    const LcdScanFigures *scan = lcd_figure_scan(figure);
    if (figure != scan->total && figure != scan->start)
        append_sentence(check, _("Make it %d."), nearest);
    else if (nearest > count)
        append_sentence(check, _("Add %d to the back porch."), nearest - count);
    else if (count - nearest <= lcd_figure_count(scan->back, owner->timing))
        append_sentence(check, _("Take %d from the back porch."), count - nearest);
    else
        append_sentence(check, _("Take %d from the porches and sync."), count - nearest);
}

static void advise_on_clock(LcdCheck *check, const Judge *judge, const Owner *owner,
                            LcdFigure figure)
{
    if (lcd_figure_is_within(figure, judge->asked, owner->limits.of[figure])) {
        append_sentence(
            check, _("The board makes this of the %s MHz asked for."),
            lcd_number(lcd_figure_value(LCD_FIGURE_CLOCK, judge->asked), MOST_DECIMALS).text);
        if (figure == LCD_FIGURE_CLOCK)
            append_sentence(check, _("No porch change helps: use another clock or board."));
        return;
    }
    const LcdTimingLimits both =
        lcd_timing_limits_of_both(judge->panel, judge->link, judge->source);
    const LcdIntRange allowed_hz = lcd_timing_limits_clock_hz(&both, judge->asked);
    if (lcd_limit_is_empty(allowed_hz))
        append_sentence(check, _("No clock suits these totals, so change them first."));
    else
        append_sentence(check, _("With these totals, use a clock of %s."),
                        lcd_figure_limit_text(LCD_FIGURE_CLOCK, allowed_hz).text);
}

static LcdCheck *check_figure(const Judge *judge, const Owner *owner, LcdFigure figure)
{
    const LcdFigureInfo *info = lcd_figure_info(figure);
    const LcdIntRange limit = owner->limits.of[figure];
    const char *title = _(info->title);
    g_autofree char *id = g_strconcat(owner->is_board ? "board-" : "", info->id, NULL);
    g_autofree char *heading =
        owner->is_board ? g_strdup_printf(_("Board: %s"), title) : g_strdup(title);
    g_autofree char *value = describe_value(owner, figure);
    const LcdNumberText range = lcd_figure_limit_text(figure, limit);

    LcdCheck *check;
    if (!lcd_int_range_has_limit(limit)) {
        check = lcd_checks_add(judge->checks, id, heading, LCD_VERDICT_UNSPECIFIED,
                               _("%s is %s; %s states no limit."), title, value, owner->name);
    } else if (lcd_figure_is_within(figure, owner->timing, limit)) {
        check = lcd_checks_add(judge->checks, id, heading, LCD_VERDICT_PASS,
                               _("%s is %s; %s allows %s."), title, value, owner->name, range.text);
    } else {
        check = lcd_checks_add(judge->checks, id, heading, LCD_VERDICT_FAIL,
                               _("%s is %s; %s needs %s."), title, value, owner->name, range.text);
        if (lcd_figure_scan(figure) != NULL)
            advise_on_count(check, owner, figure);
        else
            advise_on_clock(check, judge, owner, figure);
    }
    const int channels = info->channel_unit ? owner->channels : 1;
    lcd_check_set_figures(check, lcd_figure_value(figure, owner->timing) / channels,
                          lcd_figure_range(figure, limit, channels),
                          channels > 1 ? info->channel_unit : info->unit);
    return check;
}

static void warn_of_clock_period(LcdCheck *check, const Judge *judge)
{
    const LcdIntRange period_hz = lcd_timing_limits_period_hz(judge->panel);
    if (check->verdict != LCD_VERDICT_PASS ||
        lcd_int_range_contains(period_hz, judge->delivered.clock_hz))
        return;
    check->verdict = LCD_VERDICT_WARN;
    append_sentence(check, _("But its limits on the clock period mean %s: stay within those."),
                    lcd_figure_limit_text(LCD_FIGURE_CLOCK, period_hz).text);
}

static void check_panel_figures(const Judge *judge)
{
    const Owner panel = {judge->panel->model, FALSE, &judge->delivered,
                         lcd_timing_limits_of_panel(judge->panel),
                         lcd_timing_limits_channels(judge->panel)};
    for (LcdFigure figure = 0; figure < LCD_FIGURE_COUNT; figure++) {
        const LcdScanFigures *scan = lcd_figure_scan(figure);
        const gboolean is_part = scan != NULL && figure != scan->total;
        if (is_part &&
            (figure == scan->active || !lcd_int_range_has_limit(panel.limits.of[figure])))
            continue;
        LcdCheck *check = check_figure(judge, &panel, figure);
        lcd_check_set_source(check, judge->panel->timing.source);
        if (figure == LCD_FIGURE_CLOCK)
            warn_of_clock_period(check, judge);
    }
}

static void check_spread_spectrum(const Judge *judge)
{
    const char *const id = "spread-spectrum";
    const char *title = _("Spread spectrum");
    const LcdPanel *panel = judge->panel;
    const double headroom = lcd_timing_spread_headroom_percent(panel, &judge->delivered);
    const double most = panel->timing.spread_ppm > 0 ? (double)panel->timing.spread_ppm / 1e4 : NAN;

    LcdCheck *check;
    if (isnan(most)) {
        check = lcd_checks_add(judge->checks, id, title, LCD_VERDICT_UNSPECIFIED,
                               _("%s states no limit for spread spectrum."), panel->model);
        if (!isnan(headroom))
            append_sentence(check, _("The clock is %s %% from its nearer limit."),
                            lcd_number(headroom, 2).text);
    } else if (lcd_int_range_contains(lcd_timing_limits_full_spread_hz(panel),
                                      judge->delivered.clock_hz)) {
        check = lcd_checks_add(judge->checks, id, title, LCD_VERDICT_PASS,
                               _("There is headroom for the full ±%s %% of spread that %s takes."),
                               lcd_number(most, 2).text, panel->model);
    } else {
        check = lcd_checks_add(
            judge->checks, id, title, LCD_VERDICT_WARN,
            _("There is headroom for ±%s %% of spread, not the ±%s %% that %s takes: the modulated "
              "clock should stay within %s. Use less spread, or none."),
            lcd_number(floor(headroom * 100) / 100, 2).text, lcd_number(most, 2).text, panel->model,
            lcd_figure_limit_text(LCD_FIGURE_CLOCK, lcd_timing_limits_modulated_hz(panel)).text);
    }
    lcd_check_set_figures(check, headroom, (LcdRange){NAN, NAN, most}, "%");
    lcd_check_set_source(check, panel->timing.source);
}

/* Returns whether this is the one timing that the panel is known to take. */
static gboolean check_known_timing(const Judge *judge)
{
    LcdTiming known = judge->panel->default_timing;
    known.hsync_positive = judge->asked->hsync_positive;
    known.vsync_positive = judge->asked->vsync_positive;
    const gboolean same = lcd_timing_equal(&known, judge->asked) && clock_is_near_asked(judge);
    g_autofree char *text = lcd_timing_describe(&known);
    LcdCheck *check =
        lcd_checks_add(judge->checks, "known-timing", _("Known timing"),
                       same ? LCD_VERDICT_PASS : LCD_VERDICT_UNSPECIFIED,
                       _("The one timing known for %s is %s."), judge->panel->model, text);
    if (!same)
        append_sentence(check, _("This one differs, and there are no limits to judge it by."));
    return same;
}

static void tell_delivered_clock(LcdCheck *check, const Judge *judge)
{
    if (check->verdict == LCD_VERDICT_FAIL)
        return;
    if (deliver_clock_hz(judge->panel, judge->asked, judge->source) <= 0) {
        check->verdict = LCD_VERDICT_FAIL;
        append_sentence(check, _("But it can make no clock near this one: choose another."));
        return;
    }
    check->value = lcd_figure_value(LCD_FIGURE_CLOCK, &judge->delivered);
    append_sentence(check, _("It delivers %s MHz."), lcd_number(check->value, 6).text);
    if (!clock_is_near_asked(judge))
        check->verdict = LCD_VERDICT_WARN;
}

static void check_board_figures(const Judge *judge)
{
    g_autofree char *name = g_strdup_printf(_("the board “%s”"), judge->source->name);
    const Owner board = {name, TRUE, judge->asked,
                         lcd_timing_limits_of_source(judge->source, judge->link), 1};
    tell_delivered_clock(check_figure(judge, &board, LCD_FIGURE_CLOCK), judge);
    for (LcdFigure figure = 0; figure < LCD_FIGURE_COUNT; figure++) {
        if (figure != LCD_FIGURE_CLOCK && lcd_int_range_has_limit(board.limits.of[figure]))
            check_figure(judge, &board, figure);
    }

    const int step = MAX(judge->source->horizontal_step, 1);
    const LcdTiming *timing = judge->asked;
    if (timing->hfront % step != 0 || timing->hsync % step != 0 || timing->hback % step != 0)
        lcd_checks_add(
            judge->checks, "board-step", _("Porch step"), LCD_VERDICT_WARN,
            _("The H porches and sync are %d/%d/%d; for %s, make each a multiple of %d."),
            timing->hfront, timing->hsync, timing->hback, name, step);
}

/* A guess explains a verdict, and never lowers one. */
static void tell_mistake(const Judge *judge, LcdVerdict verdict)
{
    LcdTiming meant = *judge->asked;
    g_autofree char *text =
        verdict == LCD_VERDICT_PASS ? NULL : lcd_mistake_undo(judge->panel, &meant);
    if (text != NULL)
        lcd_checks_add(judge->checks, "likely-mistake", _("Likely mistake"),
                       MIN(verdict, LCD_VERDICT_WARN), "%s", text);
}

GPtrArray *lcd_timing_check(const LcdPanel *panel, const LcdTiming *timing, const LcdLink *link,
                            const LcdVideoSource *source, LcdVerdict *verdict)
{
    if (link == NULL)
        link = &panel->link;
    const Judge judge = {
        lcd_checks_new(), panel,  link,
        source,           timing, lcd_timing_delivered(panel, timing, link, source)};
    check_resolution(&judge);
    check_form(&judge);
    check_channel_split(&judge);
    lcd_link_check_settings(judge.checks, panel, &judge.delivered, link);
    check_panel_figures(&judge);
    check_spread_spectrum(&judge);
    const gboolean judged = lcd_timing_limits_are_known(panel) || check_known_timing(&judge);
    if (source != NULL) {
        lcd_link_check_source(judge.checks, panel, link, source);
        if (lcd_video_source_drives(source, link))
            check_board_figures(&judge);
    }

    LcdVerdict overall = lcd_checks_verdict(judge.checks);
    if (!judged && overall != LCD_VERDICT_FAIL)
        overall = LCD_VERDICT_UNSPECIFIED;
    tell_mistake(&judge, overall);
    if (verdict != NULL)
        *verdict = overall;
    return judge.checks;
}

const LcdCheck *lcd_timing_check_reason(const GPtrArray *checks, LcdVerdict verdict)
{
    const LcdCheck *mistake = lcd_checks_find(checks, "likely-mistake");
    if (mistake != NULL || verdict == LCD_VERDICT_PASS)
        return mistake;
    if (verdict == LCD_VERDICT_UNSPECIFIED)
        return lcd_checks_find(checks, "known-timing");
    for (guint i = 0; i < checks->len; i++) {
        const LcdCheck *check = checks->pdata[i];
        if (check->verdict == verdict)
            return check;
    }
    return NULL;
}
