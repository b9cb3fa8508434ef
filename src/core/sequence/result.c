#include "core/sequence/result.h"

#include "core/base/number.h"
#include "core/sequence/interval.h"

#include <glib/gi18n.h>

LcdSequenceResult *lcd_sequence_result_new(void)
{
    LcdSequenceResult *result = g_atomic_rc_box_new0(LcdSequenceResult);
    result->checks = lcd_checks_new();
    for (LcdRailId id = 0; id < LCD_RAIL_COUNT; id++)
        result->rails[id] = (LcdRailReading){NAN, NAN};
    return result;
}

LcdSequenceResult *lcd_sequence_result_ref(const LcdSequenceResult *result)
{
    return g_atomic_rc_box_acquire((LcdSequenceResult *)result);
}

static void clear_interval(LcdIntervalResult *interval)
{
    g_free(interval->label);
    g_free(interval->message);
}

static void clear_result(gpointer data)
{
    LcdSequenceResult *result = data;
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++)
        clear_interval(&result->intervals[id]);
    for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++)
        g_clear_pointer(&result->traces[probe], g_array_unref);
    g_ptr_array_unref(result->checks);
}

void lcd_sequence_result_unref(LcdSequenceResult *result)
{
    g_atomic_rc_box_release_full(result, clear_result);
}

static gboolean leaves_out_interval(LcdIntervalId id, const LcdIntervalResult *interval)
{
    return interval->present && lcd_interval_is_open(interval) &&
           (id == LCD_INTERVAL_OFF_TIME || interval->edges_guessed);
}

static gboolean leaves_out_check(const LcdCheck *check)
{
    return check->verdict == LCD_VERDICT_INCONCLUSIVE && g_str_has_suffix(check->id, "inrush");
}

LcdVerdict lcd_sequence_result_verdict(const LcdSequenceResult *result)
{
    LcdVerdict worst = LCD_VERDICT_UNSPECIFIED;
    gboolean lacks_limits = FALSE;
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        const LcdIntervalResult *interval = &result->intervals[id];
        if (!interval->present || leaves_out_interval(id, interval))
            continue;
        worst = MAX(worst, interval->verdict);
        lacks_limits |= interval->verdict == LCD_VERDICT_UNSPECIFIED;
    }
    for (guint i = 0; i < result->checks->len; i++) {
        const LcdCheck *check = result->checks->pdata[i];
        if (!leaves_out_check(check))
            worst = MAX(worst, check->verdict);
    }
    return worst == LCD_VERDICT_PASS && lacks_limits ? LCD_VERDICT_UNSPECIFIED : worst;
}

static GStrv list_not_covered(const LcdSequenceResult *result, gboolean for_people)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        if (leaves_out_interval(id, &result->intervals[id]))
            g_strv_builder_add(names, for_people ? lcd_interval_title(id) : lcd_interval_ids[id]);
    }
    for (guint i = 0; i < result->checks->len; i++) {
        const LcdCheck *check = result->checks->pdata[i];
        if (leaves_out_check(check))
            g_strv_builder_add(names, for_people ? check->title : check->id);
    }
    return g_strv_builder_end(names);
}

GStrv lcd_sequence_result_not_covered(const LcdSequenceResult *result)
{
    return list_not_covered(result, FALSE);
}

char *lcd_sequence_result_describe_not_covered(const LcdSequenceResult *result)
{
    g_auto(GStrv) titles = list_not_covered(result, TRUE);
    if (titles[0] == NULL)
        return NULL;
    g_autofree char *list = g_strjoinv(", ", titles);
    return g_strdup_printf(_("Not covered by the verdict: %s."), list);
}

static gboolean replaces(LcdIntervalId id, const LcdIntervalResult *later,
                         const LcdIntervalResult *kept)
{
    if (!later->present || !kept->present)
        return later->present;
    /* The first cycle has no off time before it, which must not hide those of the others. */
    if (id == LCD_INTERVAL_OFF_TIME && lcd_interval_is_open(later) != lcd_interval_is_open(kept))
        return lcd_interval_is_open(kept);
    return lcd_interval_is_worse(later, kept);
}

static double room_of(const LcdCheck *check)
{
    const double room = fmin(check->value - check->min, check->max - check->value);
    return isnan(room) ? INFINITY : room;
}

static void merge_check(GPtrArray *checks, const LcdCheck *later)
{
    g_autoptr(GPtrArray) one = g_ptr_array_new();
    g_ptr_array_add(one, (gpointer)later);
    const LcdCheck *kept = lcd_checks_find(checks, later->id);
    guint index = 0;
    if (!g_ptr_array_find(checks, kept, &index)) {
        lcd_checks_add_copies(checks, one);
    } else if (later->verdict > kept->verdict ||
               (later->verdict == kept->verdict && room_of(later) < room_of(kept))) {
        lcd_checks_add_copies(checks, one);
        g_ptr_array_remove_index_fast(checks, index); /* which puts the copy in its place */
    }
}

static void take_diagram(LcdSequenceResult *into, const LcdSequenceResult *from)
{
    into->shown = from->shown;
    for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++) {
        g_clear_pointer(&into->traces[probe], g_array_unref);
        if (from->traces[probe] != NULL)
            into->traces[probe] = g_array_ref(from->traces[probe]);
    }
}

void lcd_sequence_result_merge(LcdSequenceResult *into, const LcdSequenceResult *later)
{
    if (lcd_sequence_result_verdict(later) >= lcd_sequence_result_verdict(into))
        take_diagram(into, later);
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        LcdIntervalResult *kept = &into->intervals[id];
        if (!replaces(id, &later->intervals[id], kept))
            continue;
        clear_interval(kept);
        *kept = later->intervals[id];
        kept->label = g_strdup(kept->label);
        kept->message = g_strdup(kept->message);
        kept->cycle += into->cycles;
    }
    for (guint i = 0; i < later->checks->len; i++)
        merge_check(into->checks, later->checks->pdata[i]);
    for (LcdRailId id = 0; id < LCD_RAIL_COUNT; id++)
        into->rails[id] = later->rails[id];
    into->simulated |= later->simulated;
    into->cycles += later->cycles;
}

/* Two figures of the uncertainty, and no more of the value. */
static int decimals_for(double uncertainty_ms)
{
    const int finest = 3;
    return uncertainty_ms > 0 ? (int)CLAMP(1 - floor(log10(uncertainty_ms)), 0, finest) : finest;
}

char *lcd_interval_result_describe_value(const LcdIntervalResult *interval)
{
    const int decimals = decimals_for(interval->uncertainty_ms);
    const LcdNumberText value = lcd_number(interval->measured_ms, decimals);
    if (isnan(interval->measured_ms))
        return g_strdup(value.text);
    if (interval->bound != LCD_BOUND_EXACT)
        return g_strdup_printf("%s %s ms", interval->bound == LCD_BOUND_AT_LEAST ? "≥" : "≤",
                               value.text);
    return g_strdup_printf("%s ± %s ms", value.text,
                           lcd_number(interval->uncertainty_ms, decimals).text);
}

char *lcd_interval_result_describe_limits(const LcdIntervalResult *interval)
{
    const LcdNumberText limits = lcd_number_range(interval->limits_ms, 3, "ms");
    if (interval->assumed && lcd_range_has_limit(interval->limits_ms))
        return g_strdup_printf(_("%s (assumed)"), limits.text);
    return g_strdup(limits.text);
}

const char *lcd_interval_result_describe_basis(const LcdIntervalResult *interval)
{
    if (interval->from == LCD_BASIS_NOT_SEEN || interval->to == LCD_BASIS_NOT_SEEN)
        return _("not seen");
    if (interval->from == LCD_BASIS_MEASURED)
        return interval->to == LCD_BASIS_MEASURED ? _("measured") : _("measured to commanded");
    return interval->to == LCD_BASIS_MEASURED ? _("commanded to measured") : _("commanded");
}
