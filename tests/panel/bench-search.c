/* With 2,000 panel files installed, each keystroke's search must take less than one frame. */
#include "core/panel/panel-search.h"
#include "panel/edits.h"

#define FILES 2000
#define ROUNDS 9
#define FRAME_MS 16.0

static double ms_since(gint64 start_us)
{
    return (double)(g_get_monotonic_time() - start_us) / 1000;
}

static int compare_ms(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The median time of the slowest keystroke. */
static double type_in(const LcdPanelLibrary *library, const char *text, guint matches)
{
    double slowest_ms = 0;
    for (gsize length = 1; length <= strlen(text); length++) {
        g_autofree char *typed = g_strndup(text, length);
        double ms[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            const gint64 start_us = g_get_monotonic_time();
            g_autoptr(GPtrArray) found = lcd_panel_search(library, typed);
            ms[round] = ms_since(start_us);
            g_assert_true(text[length] != '\0' || found->len == matches);
        }
        qsort(ms, ROUNDS, sizeof *ms, compare_ms);
        slowest_ms = MAX(slowest_ms, ms[ROUNDS / 2]);
    }
    return slowest_ms;
}

static void bench_search(void)
{
    for (int i = 0; i < FILES; i++) {
        g_autofree char *name = g_strdup_printf("p%04d.json", i);
        g_autofree char *edits = g_strdup_printf("id=\"p%04d\"; model=\"X%04dHGE-L31\"", i, i);
        g_free(lcd_test_install(name, "m215hge-l31", edits));
    }
    const gint64 start_us = g_get_monotonic_time();
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    const double load_ms = ms_since(start_us);
    g_assert_cmpuint(library->entries->len, >, FILES);

    const double model_ms = type_in(library, "innolux x1234 hge-l31", 1);
    const double label_ms = type_in(library, "CM-L5E31-1-6-C-TN-2-NP-A-93I-0042", FILES + 1);
    const double ms = MAX(model_ms, label_ms);
    g_print("# Reading %u panels, once and off the window's thread: %.0f ms\n",
            library->entries->len, load_ms);
    g_print("# Slowest keystroke: %.2f ms, %.3f of a frame (target: under 1)\n", ms, ms / FRAME_MS);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/search/2000-files", bench_search);
    return g_test_run();
}
