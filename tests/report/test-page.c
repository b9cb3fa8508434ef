#include "app/job/job-keeper.h"
#include "app/job/job-page.h"
#include "app/job/recent-jobs.h"
#include "app/job/report-print.h"
#include "app/shell/rig.h"
#include "sample.h"
#include "support/window.h"

#include <glib/gstdio.h>

static LcdJobKeeper *keeper_of(const LcdTestWindow *test)
{
    return lcd_session_get_job_keeper(test->session);
}

/* Each saved job's serial, the latest first. */
static void assert_saved(const char *expected)
{
    g_autoptr(GArray) recent = lcd_recent_jobs_list();
    g_autoptr(GString) serials = g_string_new(NULL);
    for (guint i = 0; i < recent->len; i++) {
        g_autoptr(LcdJob) job = lcd_job_load(g_array_index(recent, LcdRecentJob, i).path, NULL);
        g_string_append_printf(serials, "%s%s", i > 0 ? " " : "", job->serial);
    }
    g_assert_cmpstr(serials->str, ==, expected);
}

static void choose_panel(const LcdTestWindow *test, const char *id)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find(id, NULL);
    lcd_session_set_panel(test->session, panel);
}

static void test_each_unit_keeps_its_job(void)
{
    LcdTestWindow *first = lcd_test_window_open("job");
    lcd_test_find_text("Nothing has been measured");
    lcd_test_screenshot("job-empty");
    choose_panel(first, "m215hw01-v7");
    lcd_test_type("serial", "<b>A&");
    lcd_wait_until(lcd_job_keeper_get_path(keeper_of(first)) != NULL);
    lcd_test_click("New Job");
    lcd_test_type("serial", "B");
    choose_panel(first, "m190cge-l20");
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(lcd_test_find("serial"))), ==, "");
    lcd_test_type("serial", "C");
    lcd_test_window_close(first);
    assert_saved("C B <b>A&");

    g_autoptr(LcdTestWindow) test = lcd_test_window_open("job");
    g_assert_cmpstr(gtk_editable_get_text(GTK_EDITABLE(lcd_test_find("serial"))), ==, "C");
    lcd_test_find_text("Continuing the job for M190CGE-L20, serial C");
    gtk_menu_button_popup(GTK_MENU_BUTTON(lcd_test_find("recent_button")));
    gtk_widget_activate(gtk_widget_get_ancestor(lcd_test_find_text("<b>A&"), ADW_TYPE_ACTION_ROW));
    lcd_wait_until(g_str_equal(lcd_session_get_panel(test->session)->id, "m215hw01-v7"));
}

static void test_an_empty_job_leaves_no_file(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("job");
    lcd_test_type("serial", "slip");
    lcd_job_keeper_flush(keeper_of(test));
    g_autofree char *path = g_strdup(lcd_job_keeper_get_path(keeper_of(test)));
    lcd_test_type("serial", "");
    lcd_test_click("New Job");
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_cmpint(g_rmdir(folder), ==, 0);
}

static void test_opening_changes_nothing(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("panel");
    g_autofree char *path = sample_write_edited("\"id\": \"g215hcj-lh1\"", "\"id\": \"elsewhere\"");
    g_autofree char *before = read_text(path);
    lcd_job_page_open(test->window, path);
    lcd_test_find_text("2 pixels are marked");
    lcd_test_find_text("its own figures");
    lcd_test_screenshot("job");
    static const char *const pages[] = {"panel", "timing", "power", "diagnose", "optics", "job"};
    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++)
        lcd_test_window_show(test, pages[i]);
    g_assert_false(lcd_rig_get_status(lcd_session_get_rig(test->session))->connected);

    lcd_test_click("New Job");
    g_assert_true(lcd_job_is_empty(lcd_job_keeper_get_job(keeper_of(test))));
    g_autofree char *after = read_text(path);
    g_assert_cmpstr(before, ==, after);
    choose_panel(test, "m190cge-l20");
}

static void test_a_newer_job_is_refused(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("job");
    g_autofree char *path = sample_write_edited("\"format_version\": 1", "\"format_version\": 2");
    lcd_test_type("serial", "mine");
    lcd_job_page_open(test->window, path);
    lcd_test_find_text("newer");
    g_assert_cmpstr(lcd_job_keeper_get_job(keeper_of(test))->serial, ==, "mine");
}

static void test_a_refusing_disk_loses_nothing(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("job");
    g_autofree char *path = lcd_test_path("chosen.lcdjob");
    lcd_test_type("serial", "A");
    lcd_job_keeper_flush(keeper_of(test));
    g_assert_true(lcd_job_keeper_save_as(keeper_of(test), path, NULL));
    assert_saved("A");

    /* A folder in the file's place refuses even the superuser. */
    g_assert_cmpint(g_unlink(path) + g_mkdir(path, 0700), ==, 0);
    lcd_test_type("serial", "B");
    lcd_test_find_text("for now");
    assert_saved("B");
    g_rmdir(path);
    lcd_job_keeper_flush(keeper_of(test));
    g_assert_null(lcd_job_keeper_get_problem(keeper_of(test)));
    assert_saved("B");
}

static void test_a_job_waits_for_room(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("job");
    g_autofree char *folder = lcd_file_data_path("jobs");
    g_autofree char *last_resort = g_build_filename(g_get_user_runtime_dir(), "lcdbench", NULL);
    g_assert_true(lcd_file_store(folder, "", 0, NULL) && lcd_file_store(last_resort, "", 0, NULL));
    lcd_test_type("serial", "A");
    lcd_test_click("New Job");
    lcd_test_find_text("serial A is not saved");
    g_unlink(folder);
    lcd_job_keeper_flush(keeper_of(test));
    assert_saved("A");
}

static void test_simulation_spares_real_readings(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("job");
    g_autoptr(LcdJob) simulated = sample_load();
    g_autoptr(LcdJob) real = sample_load_only("sequence");
    g_autofree char *path = lcd_test_path("real.lcdjob");
    json_object_set_boolean_member(json_node_get_object(lcd_job_get_record(real, "sequence")),
                                   "simulated", FALSE);
    g_assert_true(lcd_job_save(real, path, NULL));
    g_autofree char *before = read_text(path);
    lcd_job_page_open(test->window, path);
    lcd_session_set_record(test->session, "sequence",
                           json_node_copy(lcd_job_get_record(simulated, "sequence")));
    lcd_job_keeper_flush(keeper_of(test));
    g_autofree char *after = read_text(path);
    g_assert_cmpstr(before, ==, after);
    assert_saved(SAMPLE_SERIAL " " SAMPLE_SERIAL);
}

static void test_a_power_run_spares_another_boards_sequence(void)
{
    g_autoptr(LcdTestWindow) test = lcd_test_window_open("job");
    g_autoptr(LcdJob) sample = sample_load_only("sequence");
    g_autoptr(LcdSequenceResult) result =
        lcd_sequence_result_from_json(lcd_job_get_record(sample, "sequence"), NULL);
    result->simulated = FALSE;
    lcd_session_set_panel(test->session, sample->panel);
    lcd_session_set_other_boards_sequence(test->session, result);
    lcd_job_keeper_flush(keeper_of(test));
    g_autofree char *path = g_strdup(lcd_job_keeper_get_path(keeper_of(test)));

    lcd_session_set_other_boards_sequence(test->session, result);
    g_assert_cmpstr(lcd_job_keeper_get_path(keeper_of(test)), ==, path);
    lcd_session_set_record(test->session, "sequence", lcd_sequence_result_to_json(result, TRUE));
    lcd_job_keeper_flush(keeper_of(test));
    g_assert_cmpstr(lcd_job_keeper_get_path(keeper_of(test)), !=, path);
    g_autofree char *kept = read_text(path);
    lcd_assert_contains(kept, "\"other_board\"");
}

static void test_a_power_down_goes_to_its_own_job(void)
{
    LcdTestWindow *test = lcd_test_window_open("job");
    LcdRig *rig = lcd_session_get_rig(test->session);
    choose_panel(test, "m190cge-l20");
    lcd_test_click("Power On");
    lcd_wait_until(lcd_rig_is_lit(rig) && !lcd_rig_is_busy(rig));
    lcd_session_new_job(test->session);
    lcd_wait_until(!lcd_rig_is_on(rig) && !lcd_rig_is_busy(rig));
    g_assert_null(lcd_session_get_record(test->session, "sequence"));

    lcd_test_click("Power On");
    lcd_wait_until(lcd_rig_is_lit(rig) && !lcd_rig_is_busy(rig));
    lcd_test_window_close(test);
    g_autoptr(LcdTestWindow) later = lcd_test_window_open("job");
    g_assert_nonnull(lcd_session_get_record(later->session, "sequence"));
}

static void test_every_printed_page_is_marked(void)
{
    if (!lcd_test_has_program("pdftotext"))
        return;
    g_autoptr(LcdJob) job = sample_load();
    g_autoptr(GString) notes = g_string_new(NULL);
    for (int line = 1; line <= 120; line++)
        g_string_append_printf(notes, "=note <b>%d</b>\n", line);
    lcd_job_set_text(&job->serial, "<script>");
    lcd_job_set_text(&job->notes, notes->str);
    g_autofree char *path = lcd_test_path("report.pdf");
    g_autoptr(GError) error = NULL;
    lcd_job_write_pdf(job, path, &error);
    g_assert_no_error(error);

    g_autoptr(LcdTestRun) run = lcd_test_run((const char *[]){"pdftotext", path, "-", NULL}, NULL);
    g_auto(GStrv) pages = g_strsplit(run->out, "\f", -1);
    const guint count = g_strv_length(pages) - 1;
    g_assert_cmpuint(count, >, 4);
    for (guint i = 0; i < count; i++) {
        g_autofree char *number = g_strdup_printf("Page %u of %u", i + 1, count);
        lcd_assert_contains(pages[i], "SIMULATED");
        lcd_assert_contains(pages[i], "serial <script>");
        lcd_assert_contains(pages[i], number);
    }
    g_auto(GStrv) lines = g_strsplit(notes->str, "\n", -1);
    for (char **line = lines; *line != NULL; line++)
        lcd_assert_contains(run->out, *line);
}

int main(int argc, char **argv)
{
    lcd_test_window_init(&argc, &argv);
    g_test_add_func("/job/each-unit-keeps-its-job", test_each_unit_keeps_its_job);
    g_test_add_func("/job/empty-job", test_an_empty_job_leaves_no_file);
    g_test_add_func("/job/opening-changes-nothing", test_opening_changes_nothing);
    g_test_add_func("/job/newer-job", test_a_newer_job_is_refused);
    g_test_add_func("/job/refusing-disk", test_a_refusing_disk_loses_nothing);
    g_test_add_func("/job/waits-for-room", test_a_job_waits_for_room);
    g_test_add_func("/job/simulation-spares-real", test_simulation_spares_real_readings);
    g_test_add_func("/job/a-power-run-spares-another-board",
                    test_a_power_run_spares_another_boards_sequence);
    g_test_add_func("/job/pdf", test_every_printed_page_is_marked);
    g_test_add_func("/job/power-down", test_a_power_down_goes_to_its_own_job);
    return g_test_run();
}
