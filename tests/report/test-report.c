#include "sample.h"

static char *report_of(const LcdJob *job, const char *format)
{
    g_autofree char *path = lcd_test_path("unit.lcdjob");
    g_assert_true(lcd_job_save(job, path, NULL));
    g_autoptr(LcdTestRun) run = lcd_test_cli("job report '%s' --to %s", path, format);
    g_assert_cmpint(run->status, ==, 0);
    return g_steal_pointer(&run->out);
}

static void refuse_outside_content(GMarkupParseContext *context, const char *element,
                                   const char **names, const char **values, gpointer data,
                                   GError **error)
{
    static const char *const active[] = {"script", "img", "link", "iframe", "a", NULL};
    g_assert_false(g_strv_contains(active, element));
    for (; *names != NULL; names++)
        g_assert_false(g_str_equal(*names, "src") || g_str_has_suffix(*names, "href"));
}

static void assert_well_formed_and_alone(const char *html)
{
    static const GMarkupParser parser = {refuse_outside_content};
    g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, NULL, NULL);
    g_autoptr(GError) error = NULL;
    if (g_markup_parse_context_parse(context, html, -1, &error))
        g_markup_parse_context_end_parse(context, &error);
    g_assert_no_error(error);
    g_assert_null(strstr(html, "url("));
}

static void test_html_has_everything_in_order(void)
{
    static const char *const parts[] = {
        "<thead>",        "SIMULATED",          "</thead>",
        "<strong>Fail",   SAMPLE_SERIAL,        "<h2>Findings",
        "Next step",      "<h2>Notes",          "<h2>Diagnosis",
        "<svg",           "<h2>Power sequence", "0.5 to 10 ms",
        "<h2>Cycle test", "<h2>Optics",         "CIE 1931",
        "x 12, y 34",     "<h2>Not tested",     "<h2>Video timing",
    };
    g_autoptr(LcdJob) job = sample_load();
    g_autofree char *html = report_of(job, "html");
    assert_well_formed_and_alone(html);
    lcd_assert_contains(html, job->panel->sequence_source);
    const char *rest = html;
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        lcd_assert_contains(rest, parts[i]);
        rest = strstr(rest, parts[i]);
    }
}

static void test_real_readings_are_not_marked(void)
{
    g_autoptr(LcdJob) job = sample_load_only("optics");
    g_autofree char *html = report_of(job, "html");
    g_assert_null(strstr(html, "SIMULATED"));
}

static void test_diagnosis_keeps_its_own_date(void)
{
    g_autoptr(LcdJob) job = sample_load_only("diagnosis");
    json_object_set_string_member(json_node_get_object(lcd_job_get_record(job, "diagnosis")),
                                  "time", "2020-02-03T04:05:06+00:00");
    g_autofree char *html = report_of(job, "html");
    lcd_assert_contains(html, "2020-02-03 04:05");
}

static void test_typed_text_stays_text(void)
{
    g_autoptr(LcdJob) job = sample_load();
    lcd_job_set_text(&job->serial, "<script>");
    lcd_job_set_text(&job->notes, "=1+1, \"a\"\n</p><img src=x>&amp;");
    g_autofree char *html = report_of(job, "html");
    assert_well_formed_and_alone(html);
    lcd_assert_contains(html, "<td>&lt;script&gt;</td>");
    lcd_assert_contains(html, "&lt;img src=x&gt;&amp;amp;");

    lcd_job_set_text(&job->serial, "@SUM(A1)");
    g_autofree char *csv = report_of(job, "csv");
    lcd_assert_contains(csv, "'@SUM(A1)");
    lcd_assert_contains(csv, ",\"'=1+1, \"\"a\"\"\n");
    g_assert_false(g_regex_match_simple("(^|,)\"?[=@]", csv, G_REGEX_MULTILINE, 0));
}

static void test_csv_has_each_measurement_with_its_limits(void)
{
    g_autoptr(LcdJob) job = sample_load();
    g_autofree char *csv = report_of(job, "csv");
    g_assert_true(
        g_regex_match_simple(",true,sequence,vcc-rise,[0-9.]+,[0-9.]+,0.5,10,ms,pass,", csv, 0, 0));
    lcd_assert_contains(csv, ",findings,backlight-open,");
    lcd_assert_contains(csv, ",false,optical-readings,white 1,221.5,");
    lcd_assert_contains(csv, ",defects,x12-y34,");
}

static void test_a_report_never_replaces_a_job(void)
{
    g_autofree char *path = sample_write_edited(SAMPLE_SERIAL, "7");
    g_autoptr(LcdTestRun) run = lcd_test_cli("job report '%s' -o '%s'", path, path);
    g_assert_cmpint(run->status, ==, 2);
    g_autoptr(LcdJob) job = lcd_job_load(path, NULL);
    g_assert_nonnull(job);
    g_autoptr(LcdTestRun) pdf = lcd_test_cli("job report '%s' -o '%s.pdf'", path, path);
    lcd_assert_contains(pdf->err, "open the job in the window");
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/report/html", test_html_has_everything_in_order);
    g_test_add_func("/report/real-readings", test_real_readings_are_not_marked);
    g_test_add_func("/report/diagnosis-date", test_diagnosis_keeps_its_own_date);
    g_test_add_func("/report/typed-text", test_typed_text_stays_text);
    g_test_add_func("/report/csv", test_csv_has_each_measurement_with_its_limits);
    g_test_add_func("/report/never-replaces-a-job", test_a_report_never_replaces_a_job);
    return g_test_run();
}
