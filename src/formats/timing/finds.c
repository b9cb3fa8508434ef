#include "formats/timing/finds.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "formats/timing/c-expression.h"

#include <glib/gi18n.h>

/* Linux's largest table of panels has about 300. */
#define MAX_FINDS 2000
#define MAX_NAME_CHARACTERS 60
#define NO_RANK (-1)

struct LcdFinds {
    GPtrArray *modes, *faults, *warnings;
    GArray *ranks;  /* of int, one for each mode */
    int fault_rank; /* the highest among the faults */
};

static void mode_free(gpointer data)
{
    LcdImportMode *mode = data;
    g_free(mode->name);
    g_ptr_array_unref(mode->warnings);
    g_free(mode);
}

LcdFinds *lcd_finds_new(void)
{
    LcdFinds *finds = g_new0(LcdFinds, 1);
    finds->modes = g_ptr_array_new_with_free_func(mode_free);
    finds->faults = g_ptr_array_new_with_free_func(g_free);
    finds->warnings = g_ptr_array_new_with_free_func(g_free);
    finds->ranks = g_array_new(FALSE, FALSE, sizeof(int));
    finds->fault_rank = NO_RANK;
    return finds;
}

void lcd_finds_free(LcdFinds *finds)
{
    g_ptr_array_unref(finds->modes);
    g_ptr_array_unref(finds->faults);
    g_ptr_array_unref(finds->warnings);
    g_array_unref(finds->ranks);
    g_free(finds);
}

LcdFind lcd_find_from_timing(const LcdTiming *timing)
{
    return (LcdFind){
        .rank = LCD_RANK_PLAIN,
        .clock_hz = timing->clock_hz,
        .h = {timing->hactive, timing->hfront, timing->hsync, timing->hback},
        .v = {timing->vactive, timing->vfront, timing->vsync, timing->vback},
        .hsync_positive = timing->hsync_positive,
        .vsync_positive = timing->vsync_positive,
        .interlaced = timing->interlaced,
    };
}

gint64 *lcd_find_figure(LcdFind *find, int index)
{
    gint64 *figures[LCD_FIND_FIGURES] = {
        &find->clock_hz, &find->h.active, &find->h.front, &find->h.sync, &find->h.back,
        &find->v.active, &find->v.front,  &find->v.sync,  &find->v.back,
    };
    return figures[index];
}

static LcdFindAxis axis_from_positions(const gint64 positions[4])
{
    return (LcdFindAxis){positions[0], positions[1] - positions[0], positions[2] - positions[1],
                         positions[3] - positions[2]};
}

void lcd_finds_fault(LcdFinds *finds, int line, LcdRank rank, const char *format, ...)
{
    if (lcd_finds_is_full(finds))
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    /* A quoted word may have been cut in the middle of a character. */
    g_autofree char *cause = g_utf8_make_valid(raw, -1);
    g_ptr_array_add(finds->faults, line > 0 ? g_strdup_printf(_("Line %d: %s"), line, cause)
                                            : g_steal_pointer(&cause));
    finds->fault_rank = MAX(finds->fault_rank, (int)rank);
}

void lcd_finds_lack(LcdFinds *finds, const LcdFind *find, const char *figure)
{
    lcd_finds_fault(finds, find->line, find->rank, _("The timing lacks “%s”."), figure);
}

void lcd_finds_unreadable(LcdFinds *finds, const LcdFind *find, const char *figure,
                          const char *cause)
{
    lcd_finds_fault(finds, find->line, find->rank, _("Cannot read “%s”. %s"), figure, cause);
}

void lcd_finds_wrong_count(LcdFinds *finds, int line, const char *setting, int wanted, int count)
{
    lcd_finds_fault(finds, line, LCD_RANK_PLAIN, _("“%.40s” takes %d whole numbers, but has %d."),
                    setting, wanted, count);
}

void lcd_finds_warn(LcdFinds *finds, char *warning)
{
    if (finds->warnings->len < MAX_FINDS &&
        !g_ptr_array_find_with_equal_func(finds->warnings, warning, g_str_equal, NULL))
        g_ptr_array_add(finds->warnings, warning);
    else
        g_free(warning);
}

static gboolean check_bounds(LcdFinds *finds, const LcdFind *find)
{
    const gint64 most = LCD_TIMING_MAX_COUNT;
    /* Real EDIDs have a sync that outlasts the blanking, so a back porch may be negative. */
    const struct {
        const char *name;
        gint64 value, min, max;
    } figures[] = {
        {"clock_hz", find->clock_hz, 1, LCD_TIMING_MAX_CLOCK_HZ},
        {"hactive", find->h.active, 1, most},
        {"hfront", find->h.front, 0, most},
        {"hsync", find->h.sync, 0, most},
        {"hback", find->h.back, -CLAMP(find->h.front + find->h.sync, 0, most), most},
        {"vactive", find->v.active, 1, most},
        {"vfront", find->v.front, 0, most},
        {"vsync", find->v.sync, 0, most},
        {"vback", find->v.back, -CLAMP(find->v.front + find->v.sync, 0, most), most},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
        if (figures[i].value >= figures[i].min && figures[i].value <= figures[i].max)
            continue;
        const LcdRange range = {(double)figures[i].min, NAN, (double)figures[i].max};
        lcd_finds_fault(finds, find->line, find->rank, _("%s comes out as %s; a timing needs %s."),
                        figures[i].name, lcd_number((double)figures[i].value, 0).text,
                        lcd_number_range(range, 0, "").text);
        return FALSE;
    }
    return TRUE;
}

static LcdTiming to_timing(const LcdFind *find)
{
    LcdFindAxis v = find->v;
    if (find->interlaced && find->frame_blanking) {
        const gint64 field_blank = (v.front + v.sync + v.back) / 2;
        v = (LcdFindAxis){v.active, v.front / 2, v.sync / 2,
                          field_blank - v.front / 2 - v.sync / 2};
    }
    return (LcdTiming){
        .clock_hz = find->clock_hz,
        .hactive = (int)find->h.active,
        .hfront = (int)find->h.front,
        .hsync = (int)find->h.sync,
        .hback = (int)find->h.back,
        .vactive = (int)v.active,
        .vfront = (int)v.front,
        .vsync = (int)v.sync,
        .vback = (int)v.back,
        .hsync_positive = find->hsync_positive,
        .vsync_positive = find->vsync_positive,
        .interlaced = find->interlaced,
    };
}

/* Names end up on a terminal and in a list row. */
static char *printable_name(const char *name)
{
    g_autofree char *valid = g_utf8_make_valid(name ? name : "", -1);
    GString *out = g_string_new(NULL);
    const char *at = valid;
    for (int i = 0; *at != '\0' && i < MAX_NAME_CHARACTERS; i++, at = g_utf8_next_char(at)) {
        const gunichar c = g_utf8_get_char(at);
        g_string_append_unichar(out, g_unichar_isprint(c) ? c : ' ');
    }
    return g_string_free(out, FALSE);
}

void lcd_add_timing_oddities(GPtrArray *sentences, const LcdTiming *timing)
{
    if (timing->interlaced)
        g_ptr_array_add(sentences,
                        g_strdup(_("The timing is interlaced: its vertical porches are per field. "
                                   "A panel needs a progressive one.")));
    if (timing->hback < 0 || timing->vback < 0)
        g_ptr_array_add(sentences,
                        g_strdup_printf(_("A back porch is negative (H %d, V %d): the front porch "
                                          "and the sync exceed the blanking."),
                                        timing->hback, timing->vback));
}

static gboolean check_not_doubled(LcdFinds *finds, const LcdFind *find)
{
    if (!find->doubled)
        return TRUE;
    /* xrandr lists dozens of these after the mode that is meant. */
    for (guint i = 0; i < finds->ranks->len; i++) {
        if (g_array_index(finds->ranks, int, i) > (int)find->rank)
            return FALSE;
    }
    lcd_finds_fault(finds, find->line, find->rank,
                    _("The mode doubles its lines or pixels, so its figures are not what a panel "
                      "would get. Remove that flag."));
    return FALSE;
}

LcdImportMode *lcd_finds_add(LcdFinds *finds, const LcdFind *find)
{
    if (lcd_finds_is_full(finds) || !check_bounds(finds, find) || !check_not_doubled(finds, find))
        return NULL;
    const LcdTiming timing = to_timing(find);
    const int rank = find->rank;
    for (guint i = 0; i < finds->modes->len; i++) {
        const LcdImportMode *known = finds->modes->pdata[i];
        if (lcd_timing_equal(&known->timing, &timing)) {
            int *known_rank = &g_array_index(finds->ranks, int, i);
            *known_rank = MAX(*known_rank, rank);
            return NULL;
        }
    }
    LcdImportMode *mode = g_new(LcdImportMode, 1);
    *mode = (LcdImportMode){timing, find->hints, printable_name(find->name), find->line,
                            g_ptr_array_new_with_free_func(g_free)};
    lcd_add_timing_oddities(mode->warnings, &timing);
    if (find->cut_short)
        g_ptr_array_add(mode->warnings,
                        g_strdup(_("The text ends inside the timing: some of it may be missing.")));
    g_ptr_array_add(finds->modes, mode);
    g_array_append_val(finds->ranks, rank);
    return mode;
}

static gboolean has_both(gint64 flags, int pair)
{
    return (flags & pair) == pair;
}

LcdImportMode *lcd_finds_add_positions(LcdFinds *finds, LcdFind *find, const gint64 positions[8],
                                       gint64 flags)
{
    if (has_both(flags, LCD_DRM_PHSYNC | LCD_DRM_NHSYNC) ||
        has_both(flags, LCD_DRM_PVSYNC | LCD_DRM_NVSYNC)) {
        lcd_finds_fault(finds, find->line, find->rank,
                        _("A sync is given as both positive and negative."));
        return NULL;
    }
    for (int i = 1; i < 8; i++) {
        if (i != 4 && positions[i] < positions[i - 1]) {
            lcd_finds_fault(
                finds, find->line, find->rank,
                _("%s follows %s, but these are positions, not lengths: the active size, "
                  "the start of the sync, its end and the total must be in rising order."),
                lcd_number((double)positions[i], 0).text,
                lcd_number((double)positions[i - 1], 0).text);
            return NULL;
        }
    }
    find->h = axis_from_positions(positions);
    find->v = axis_from_positions(positions + 4);
    find->hsync_positive = (flags & LCD_DRM_PHSYNC) != 0;
    find->vsync_positive = (flags & LCD_DRM_PVSYNC) != 0;
    find->interlaced = (flags & LCD_DRM_INTERLACE) != 0;
    find->frame_blanking = TRUE;
    find->doubled = (flags & (LCD_DRM_DBLSCAN | LCD_DRM_DBLCLK)) != 0;
    return lcd_finds_add(finds, find);
}

gboolean lcd_finds_take_typical(LcdFinds *finds, const LcdFind *find, const char *name,
                                const GArray *values, gint64 *figure)
{
    if (values->len != 1 && values->len != 3) {
        lcd_finds_unreadable(finds, find, name,
                             _("It takes one value, or three: minimum, typical and maximum."));
        return FALSE;
    }
    *figure = g_array_index(values, gint64, values->len / 2);
    if (*figure < g_array_index(values, gint64, 0) ||
        *figure > g_array_index(values, gint64, values->len - 1))
        lcd_finds_warn(finds,
                       g_strdup_printf(_("The typical “%s” at line %d is outside its own range."),
                                       name, find->line));
    return TRUE;
}

gboolean lcd_finds_is_empty(const LcdFinds *finds)
{
    return finds->modes->len + finds->faults->len == 0;
}

gboolean lcd_finds_is_full(const LcdFinds *finds)
{
    return finds->modes->len + finds->faults->len > MAX_FINDS;
}

/* A mode that could not be read may be the one that is meant, so it competes too. */
static const LcdImportMode *pick_preferred(const LcdFinds *finds)
{
    const LcdImportMode *best = NULL;
    int best_rank = finds->fault_rank;
    for (guint i = 0; i < finds->modes->len; i++) {
        const int rank = g_array_index(finds->ranks, int, i);
        if (rank >= best_rank)
            best = rank > best_rank ? finds->modes->pdata[i] : NULL;
        best_rank = MAX(best_rank, rank);
    }
    return best;
}

LcdImport *lcd_finds_finish(LcdFinds *finds, const char *format, GError **error)
{
    if (lcd_finds_is_full(finds)) {
        g_set_error(error, LCD_ERROR, LCD_ERROR_TOO_LARGE,
                    _("There are more than %d modes. Keep only the part that you need."),
                    MAX_FINDS);
        return NULL;
    }
    if (finds->modes->len == 0) {
        g_set_error_literal(error, LCD_ERROR, LCD_ERROR_INPUT,
                            finds->faults->len > 0
                                ? finds->faults->pdata[0]
                                : _("No timing was found. The known formats are device tree, "
                                    "drm_display_mode, display_timing, EDID, modeline, fbset, "
                                    "Raspberry Pi and JSON."));
        return NULL;
    }
    LcdImport *import = g_new(LcdImport, 1);
    *import = (LcdImport){format, g_ptr_array_ref(finds->modes), pick_preferred(finds),
                          g_ptr_array_copy(finds->faults, (GCopyFunc)(GCallback)g_strdup, NULL)};
    g_ptr_array_extend(import->warnings, finds->warnings, (GCopyFunc)(GCallback)g_strdup, NULL);
    return import;
}
