#include "core/base/error.h"
#include "core/base/json-read.h"
#include "formats/report/job-results.h"
#include "sample.h"

#include <unistd.h>

static void assert_verdict(const LcdJob *job, const char *verdict)
{
    g_autoptr(LcdJobResults) results = lcd_job_results_new(job, NULL);
    g_assert_cmpstr(lcd_verdict_id(results->verdict), ==, verdict);
}

static void test_version_1_opens_whole(void)
{
    g_autoptr(LcdJob) job = sample_load();
    g_autoptr(LcdJobResults) results = lcd_job_results_new(job, NULL);
    g_assert_cmpstr(job->serial, ==, SAMPLE_SERIAL);
    g_assert_cmpstr(job->panel->model, ==, "G215HCJ-LH1");
    g_assert_cmpint(job->timing.hactive, ==, 1920);
    g_assert_cmpstr(g_array_index(results->diagnosis->findings, LcdFinding, 0).cause, ==,
                    "backlight-open");
    g_assert_nonnull(results->diagnosis->sequence->traces[0]);
    for (LcdRecordId id = 0; id < LCD_RECORD_COUNT; id++)
        g_assert_true(results->parts[id].present);
    g_assert_true(results->simulated);
    assert_verdict(job, "fail");
}

static void assert_survives_saving(const char *from, const char *to)
{
    g_autofree char *path = sample_write_edited(from, to);
    g_autoptr(JsonNode) before = lcd_json_load(path, LCD_JOB_LIMIT_BYTES, NULL);
    g_autoptr(LcdJob) job = lcd_job_load(path, NULL);
    g_assert_true(lcd_job_save(job, path, NULL));
    g_autoptr(JsonNode) after = lcd_json_load(path, LCD_JOB_LIMIT_BYTES, NULL);
    g_assert_true(json_node_equal(before, after));
}

static void test_saving_loses_nothing(void)
{
    assert_survives_saving("{", "{\"customer\": {\"order\": [7]},");
    assert_survives_saving("\"records\": {", "\"records\": {\"thermal\": {\"celsius\": 41},");
    assert_survives_saving("\"timing\": {", "\"timing\": {\"remark\": \"ours\",");
    assert_survives_saving(SAMPLE_SERIAL, "\\\"é\\\\ 中\\n\\t");
}

static void assert_refused_untouched(const char *path, int code, const char *cause)
{
    g_autofree char *before = read_text(path);
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_job_load(path, &error));
    g_assert_error(error, LCD_ERROR, code);
    lcd_assert_contains(error->message, path);
    lcd_assert_contains(error->message, cause);

    g_autoptr(LcdJob) job = sample_load();
    g_assert_false(lcd_job_save(job, path, NULL));
    g_autofree char *after = read_text(path);
    g_assert_cmpstr(before, ==, after);
}

static void test_newer_and_damaged_jobs_are_left_alone(void)
{
    static const struct {
        const char *from, *to, *cause;
        int code;
    } cases[] = {
        {"\"format_version\": 1", "\"format_version\": 2", "newer", LCD_ERROR_NEWER_FORMAT},
        {"\"records\": {", "\"records\": {{", "JSON"},
        {"lcdbench-job", "other", "not an LCDbench job"},
        {"\"timing\"", "\"timings\"", "timing"},
        {"\"" SAMPLE_SERIAL "\"", "17", "serial"},
        {"\"created\": \"", "\"created\": \"soon", "created"},
        {"\"cycles_failed\"", "\"cycles_lost\"", "records.cycles"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = sample_write_edited(cases[i].from, cases[i].to);
        assert_refused_untouched(path, cases[i].code, cases[i].cause);
    }
}

static void test_the_size_limit(void)
{
    g_autofree char *path = lcd_test_write("large.lcdjob", "{", -1);
    g_assert_cmpint(truncate(path, LCD_JOB_LIMIT_BYTES + 1), ==, 0);
    assert_refused_untouched(path, LCD_ERROR_TOO_LARGE, "16.0");
}

static void test_no_false_pass(void)
{
    g_autoptr(LcdJob) whole = sample_load();
    g_autoptr(LcdJob) empty = lcd_job_new(whole->panel);
    assert_verdict(empty, "inconclusive");

    g_autoptr(LcdJob) job = sample_load_only("sequence");
    assert_verdict(job, "pass");
    lcd_job_set_record(job, "defects", json_node_copy(lcd_job_get_record(whole, "defects")));
    assert_verdict(job, "warn");
    lcd_job_set_record(job, "thermal", lcd_json_parse_text("{}", NULL));
    assert_verdict(job, "inconclusive");
    job->timing.clock_hz *= 2;
    assert_verdict(job, "fail");
}

static void test_a_cycle_test_passes_only_when_whole(void)
{
    g_autoptr(LcdJob) job = sample_load_only("cycles");
    JsonObject *record = json_node_get_object(lcd_job_get_record(job, "cycles"));
    assert_verdict(job, "pass");
    json_object_set_int_member(record, "cycles_planned", 30000);
    assert_verdict(job, "inconclusive");
    json_object_set_int_member(record, "cycles_failed", 1);
    assert_verdict(job, "fail");
}

static void test_show(void)
{
    g_autofree char *path = sample_path();
    g_autoptr(LcdTestRun) run = lcd_test_cli("job show '%s' --json", path);
    g_assert_cmpint(run->status, ==, 1);
    g_assert_cmpstr(lcd_test_json_string(run->json, "serial"), ==, SAMPLE_SERIAL);
    g_assert_cmpstr(lcd_test_json_string(run->json, "records.defects.verdict"), ==, "warn");

    g_autoptr(LcdTestRun) table = lcd_test_cli("job show '%s'", path);
    lcd_assert_contains(table->out, "2 pixels are marked");
    lcd_assert_contains(table->out, "simulated");
    g_autoptr(LcdTestRun) absent = lcd_test_cli("job show absent.lcdjob");
    g_assert_cmpint(absent->status, ==, 2);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/job/version-1-opens-whole", test_version_1_opens_whole);
    g_test_add_func("/job/saving-loses-nothing", test_saving_loses_nothing);
    g_test_add_func("/job/newer-and-damaged", test_newer_and_damaged_jobs_are_left_alone);
    g_test_add_func("/job/size-limit", test_the_size_limit);
    g_test_add_func("/job/no-false-pass", test_no_false_pass);
    g_test_add_func("/job/cycle-test", test_a_cycle_test_passes_only_when_whole);
    g_test_add_func("/job/show", test_show);
    return g_test_run();
}
