/* The solver against a search of every porch, total and clock, on panels small enough for that. */
#include "core/timing/timing-fix.h"
#include "support/test.h"
#include "timing/samples.h"

#define SEED 1080
#define CASES 1500
#define HACTIVE 8
#define VACTIVE 5
#define MOST_HTOTAL 26
#define MOST_VTOTAL 15
#define TOLERANCE_MILLIHZ 10
#define NO_TIMING (-1)

typedef struct {
    LcdVideoSource source;
    gint64 step_hz; /* it makes only multiples of this */
} CoarseBoard;

typedef struct {
    LcdPanel panel;
    CoarseBoard board;
    gboolean has_board;
    LcdTiming timing;
    gint64 asked_millihz; /* 0 if any will do */
} Case;

static gint64 deliver(const LcdVideoSource *source, gint64 wanted_hz, LcdIntRange allowed_hz)
{
    const gint64 step_hz = ((const CoarseBoard *)source)->step_hz;
    const gint64 nearest_hz = (wanted_hz + step_hz / 2) / step_hz * step_hz;
    const gint64 other_hz = nearest_hz + (nearest_hz > wanted_hz ? -step_hz : step_hz);
    const gboolean other_is_legal = lcd_int_range_contains(allowed_hz, wanted_hz) &&
                                    !lcd_int_range_contains(allowed_hz, nearest_hz) &&
                                    lcd_int_range_contains(allowed_hz, other_hz);
    return other_is_legal ? other_hz : nearest_hz;
}

static LcdIntRange random_range(GRand *random, int low, int high)
{
    const int a = g_rand_int_range(random, low, high + 1);
    const int b = g_rand_int_range(random, low, high + 1);
    return (LcdIntRange){MIN(a, b), LCD_ABSENT, MAX(a, b)};
}

static LcdIntRange now_and_then(GRand *random, int low, int high)
{
    return g_rand_int_range(random, 0, 4) ? LCD_INT_RANGE_NONE : random_range(random, low, high);
}

static Case random_case(GRand *random, const LcdPanel *blank)
{
    Case c = {*blank, {sample_source(), g_rand_int_range(random, 1, 60)}, g_rand_boolean(random)};
    const int n = c.panel.link.channels = g_rand_int_range(random, 1, 3);
    LcdPanelTiming *limits = &c.panel.timing;
    limits->clock_hz = random_range(random, 300 / n, 2400 / n);
    limits->htotal = random_range(random, HACTIVE / n + 1, MOST_HTOTAL / n);
    limits->vtotal = random_range(random, VACTIVE + 1, MOST_VTOTAL);
    limits->refresh_millihz = random_range(random, 3000, 9000);
    limits->line_rate_hz = now_and_then(random, 20, 120);
    limits->hfront = now_and_then(random, 0, 6 / n);
    limits->hback = now_and_then(random, 0, 8 / n);
    limits->vsync = now_and_then(random, 0, 4);

    LcdVideoSource *source = &c.board.source;
    source->clock_hz = (LcdIntRange){100, LCD_ABSENT, g_rand_int_range(random, 900, 3000)};
    source->hsync = now_and_then(random, 1, 6);
    source->hstart = now_and_then(random, 1, 12);
    source->horizontal_step = 1;
    source->deliver_clock_hz = deliver;

    c.timing = (LcdTiming){g_rand_int_range(random, 400, 2000), HACTIVE, .vactive = VACTIVE};
    int *const parts[] = {&c.timing.hfront, &c.timing.hsync, &c.timing.hback,
                          &c.timing.vfront, &c.timing.vsync, &c.timing.vback};
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
        *parts[i] = g_rand_int_range(random, 0, i < 3 ? 8 : 5);
    c.asked_millihz = g_rand_int_range(random, 0, 3) ? 0 : g_rand_int_range(random, 4000, 8000);
    return c;
}

/* Whether numerator ÷ denominator is in range. */
static gboolean ratio_in(LcdIntRange range, gint64 numerator, gint64 denominator)
{
    return (range.min == LCD_ABSENT || numerator >= range.min * denominator) &&
           (range.max == LCD_ABSENT || numerator <= range.max * denominator);
}

static gboolean line_is_legal(const Case *c, int front, int sync, int back)
{
    const LcdPanelTiming *panel = &c->panel.timing;
    const LcdVideoSource *board = &c->board.source;
    const int n = c->panel.link.channels;
    const int total = HACTIVE + front + sync + back;
    return total % n == 0 && ratio_in(panel->htotal, total, n) &&
           ratio_in(panel->hfront, front, n) && ratio_in(panel->hback, back, n) &&
           (!c->has_board ||
            (ratio_in(board->hfront, front, 1) && ratio_in(board->hsync, sync, 1) &&
             ratio_in(board->hstart, sync + back, 1)));
}

static gboolean frame_is_legal(const Case *c, int front, int sync, int back)
{
    const LcdPanelTiming *panel = &c->panel.timing;
    return ratio_in(panel->vtotal, VACTIVE + front + sync + back, 1) &&
           ratio_in(panel->vsync, sync, 1) && (!c->has_board || (front > 0 && sync > 0));
}

static gboolean clock_is_legal(const Case *c, gint64 clock_hz, int h, int v, gint64 millihz)
{
    const LcdPanelTiming *panel = &c->panel.timing;
    const LcdIntRange rate = {millihz - TOLERANCE_MILLIHZ, 0, millihz + TOLERANCE_MILLIHZ};
    return (millihz == 0 || ratio_in(rate, clock_hz * 1000, h * v)) &&
           ratio_in(panel->clock_hz, clock_hz, c->panel.link.channels) &&
           ratio_in(panel->refresh_millihz, clock_hz * 1000, h * v) &&
           ratio_in(panel->line_rate_hz, clock_hz, h) &&
           (!c->has_board || ratio_in(c->board.source.clock_hz, clock_hz, 1));
}

static gboolean any_split(const Case *c, int blank, gboolean (*legal)(const Case *, int, int, int))
{
    for (int front = 0; front <= blank; front++) {
        for (int sync = 0; front + sync <= blank; sync++) {
            if (legal(c, front, sync, blank - front - sync))
                return TRUE;
        }
    }
    return FALSE;
}

static gboolean any_clock(const Case *c, int h, int v, gint64 millihz)
{
    const gint64 step_hz = c->has_board ? c->board.step_hz : 1;
    const LcdIntRange range = c->panel.timing.clock_hz;
    const int n = c->panel.link.channels;
    for (gint64 hz = range.min * n / step_hz * step_hz; hz <= range.max * n; hz += step_hz) {
        if (clock_is_legal(c, hz, h, v, millihz))
            return TRUE;
    }
    return FALSE;
}

static int distance(const Case *c, int h, int v)
{
    const int from_h = lcd_timing_htotal(&c->timing);
    const int from_v = lcd_timing_vtotal(&c->timing);
    return ABS(h - from_h) * from_v + ABS(v - from_v) * from_h;
}

static int least_distance(const Case *c, gint64 millihz)
{
    int least = NO_TIMING;
    for (int h = HACTIVE; h <= MOST_HTOTAL; h++) {
        if (!any_split(c, h - HACTIVE, line_is_legal))
            continue;
        for (int v = VACTIVE; v <= MOST_VTOTAL; v++) {
            if ((least == NO_TIMING || distance(c, h, v) < least) &&
                any_split(c, v - VACTIVE, frame_is_legal) && any_clock(c, h, v, millihz))
                least = distance(c, h, v);
        }
    }
    return least;
}

/* Returns whether the case has an answer. */
static gboolean compare(const Case *c, const LcdTimingFix *fix)
{
    gint64 millihz = c->asked_millihz;
    if (millihz == 0)
        millihz = llround(lcd_timing_refresh_hz(&c->timing) * 1000);
    int least = least_distance(c, millihz);
    if (least == NO_TIMING && c->asked_millihz == 0)
        least = least_distance(c, millihz = 0);
    g_assert_cmpint(fix->conflicts->len > 0, ==, least == NO_TIMING);
    if (least == NO_TIMING)
        return FALSE;

    const LcdTiming *found = &fix->timing;
    const int h = lcd_timing_htotal(found);
    const int v = lcd_timing_vtotal(found);
    g_assert_cmpint(distance(c, h, v), ==, least);
    g_assert_true(line_is_legal(c, found->hfront, found->hsync, found->hback));
    g_assert_true(frame_is_legal(c, found->vfront, found->vsync, found->vback));
    g_assert_true(clock_is_legal(c, found->clock_hz, h, v, millihz));
    return TRUE;
}

static void test_solver_finds_the_nearest(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(SEED);
    g_autoptr(LcdPanel) blank =
        sample_panel_with(&(LcdTiming){1000, HACTIVE, 2, 2, 2, VACTIVE, 1, 1, 1}, "");
    int solved = 0;
    int refused = 0;
    for (int i = 0; i < CASES; i++) {
        const Case c = random_case(random, blank);
        g_autoptr(LcdTimingFix) fix =
            lcd_timing_fix(&c.panel, &c.timing, NULL, c.has_board ? &c.board.source : NULL,
                           c.asked_millihz ? (double)c.asked_millihz / 1000 : NAN);
        const gboolean unchanged = fix->conflicts->len == 0 && fix->changes->len == 0;
        if (fix->mistake == NULL && !unchanged)
            *(compare(&c, fix) ? &solved : &refused) += 1;
    }
    g_assert_cmpint(solved, >, CASES / 5);
    g_assert_cmpint(refused, >, CASES / 5);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/brute-force/solver-finds-the-nearest", test_solver_finds_the_nearest);
    return g_test_run();
}
