#include "app/shell/session.h"

#include "app/job/job-keeper.h"
#include "app/shell/rig.h"
#include "core/base/json-read.h"

#define FIRST_PATTERN "white"
#define FULL_DUTY_PERCENT 100.0

struct _LcdSession {
    GObject parent;
    GSettings *settings;
    LcdRig *rig;
    LcdJobKeeper *keeper; /* its job has the panel, the timing and the records */
    LcdPattern pattern;
    LcdDimming dimming;
    const LcdBoard *board;
    char *device;
};

G_DEFINE_FINAL_TYPE(LcdSession, lcd_session, G_TYPE_OBJECT)

GSettings *lcd_session_get_settings(LcdSession *self)
{
    return self->settings;
}

LcdRig *lcd_session_get_rig(LcdSession *self)
{
    return self->rig;
}

LcdJobKeeper *lcd_session_get_job_keeper(LcdSession *self)
{
    return self->keeper;
}

static LcdJob *job_of(LcdSession *self)
{
    return lcd_job_keeper_get_job(self->keeper);
}

const LcdPanel *lcd_session_get_panel(LcdSession *self)
{
    return job_of(self)->panel;
}

static void take_defaults_from_panel(LcdSession *self)
{
    const double typical_hz = job_of(self)->panel->backlight.pwm_hz.typ;
    self->dimming =
        (LcdDimming){isnan(typical_hz) ? LCD_DIMMING_DEFAULT_HZ : typical_hz, FULL_DUTY_PERCENT};
    lcd_pattern_parse(FIRST_PATTERN, job_of(self)->link.bits, &self->pattern, NULL);
}

static void announce_record(LcdSession *self, const char *name)
{
    g_autofree char *signal = g_strconcat("record-changed::", name, NULL);
    g_signal_emit_by_name(self, signal);
}

static void announce_panel(LcdSession *self)
{
    take_defaults_from_panel(self);
    g_settings_set_string(self->settings, "panel", job_of(self)->panel->id);
    g_signal_emit_by_name(self, "panel-changed");
    g_signal_emit_by_name(self, "timing-changed");
    g_signal_emit_by_name(self, "pattern-changed");
    g_signal_emit_by_name(self, "dimming-changed");
}

/* Takes `job`. */
static void change_job(LcdSession *self, LcdJob *job, const char *path)
{
    /* Handlers may still hold the old panel until they have run. */
    G_GNUC_UNUSED g_autoptr(LcdPanel) previous = (LcdPanel *)lcd_panel_ref(job_of(self)->panel);
    lcd_job_keeper_replace(self->keeper, job, path);
    announce_panel(self);
    for (const char *const *name = lcd_job_record_names; *name != NULL; name++)
        announce_record(self, *name);
}

void lcd_session_set_panel(LcdSession *self, const LcdPanel *panel)
{
    LcdJob *job = job_of(self);
    if (panel == job->panel)
        return;
    if (!g_str_equal(panel->id, job->panel->id)) {
        change_job(self, lcd_job_new(panel), NULL);
        return;
    }
    /* The same unit, with corrected figures. */
    G_GNUC_UNUSED g_autoptr(LcdPanel) previous = (LcdPanel *)job->panel;
    job->panel = lcd_panel_ref(panel);
    job->timing = panel->default_timing;
    job->link = panel->link;
    lcd_job_keeper_note_change(self->keeper);
    announce_panel(self);
}

void lcd_session_new_job(LcdSession *self)
{
    const LcdJob *old = job_of(self);
    g_autoptr(LcdPanel) installed = lcd_panel_find(old->panel->id, NULL);
    const gboolean found = installed != NULL && g_str_equal(installed->id, old->panel->id);
    g_autoptr(LcdPanel) panel =
        found ? g_steal_pointer(&installed) : lcd_panel_new_from_json(old->panel->document, NULL);
    LcdJob *job = lcd_job_new(panel);
    job->timing = old->timing;
    job->link = old->link;
    change_job(self, job, NULL);
}

gboolean lcd_session_open_job(LcdSession *self, const char *path, GError **error)
{
    lcd_job_keeper_flush(self->keeper); /* it may be the one in hand */
    LcdJob *job = lcd_job_load(path, error);
    if (job != NULL)
        change_job(self, job, path);
    return job != NULL;
}

const LcdTiming *lcd_session_get_timing(LcdSession *self)
{
    return &job_of(self)->timing;
}

const LcdLink *lcd_session_get_link(LcdSession *self)
{
    return &job_of(self)->link;
}

void lcd_session_set_timing(LcdSession *self, const LcdTiming *timing, const LcdLink *link)
{
    LcdJob *job = job_of(self);
    if (!lcd_timing_equal(timing, &job->timing) || !lcd_link_equal(link, &job->link)) {
        job->timing = *timing;
        job->link = *link;
        lcd_job_keeper_note_change(self->keeper);
    }
    g_signal_emit_by_name(self, "timing-changed");
}

const LcdPattern *lcd_session_get_pattern(LcdSession *self)
{
    return &self->pattern;
}

void lcd_session_set_pattern(LcdSession *self, const LcdPattern *pattern)
{
    self->pattern = *pattern;
    g_signal_emit_by_name(self, "pattern-changed");
}

LcdDimming lcd_session_get_dimming(LcdSession *self)
{
    return self->dimming;
}

void lcd_session_set_dimming(LcdSession *self, LcdDimming dimming)
{
    self->dimming = dimming;
    g_signal_emit_by_name(self, "dimming-changed");
}

const LcdBoard *lcd_session_get_board(LcdSession *self)
{
    return self->board;
}

const char *lcd_session_get_device(LcdSession *self)
{
    return self->device;
}

void lcd_session_set_board(LcdSession *self, const LcdBoard *board, const char *device)
{
    g_autoptr(LcdBoard) previous_board = (LcdBoard *)self->board;
    g_autofree char *previous_device = self->device;
    self->board = lcd_board_ref(board);
    self->device = g_strdup(device);
    g_settings_set_string(self->settings, "board", board->id);
    g_settings_set_string(self->settings, "device", device);
    g_signal_emit_by_name(self, "board-changed");
}

JsonNode *lcd_session_get_record(LcdSession *self, const char *name)
{
    return lcd_job_get_record(job_of(self), name);
}

static gboolean has_flag(JsonNode *record, const char *flag)
{
    g_autoptr(GError) ignored = NULL;
    const LcdJsonReader reader = lcd_json_reader(record, &ignored);
    return lcd_json_bool_or(&reader, flag, FALSE);
}

/* Neither trying the simulator nor lighting the panel here repeats a test of something else. */
static gboolean is_worth_keeping(JsonNode *old, JsonNode *record)
{
    if (old == NULL || has_flag(old, "simulated"))
        return FALSE;
    return has_flag(record, "simulated") ||
           (has_flag(old, "other_board") && !has_flag(record, "other_board"));
}

void lcd_session_set_record(LcdSession *self, const char *name, JsonNode *record)
{
    LcdJob *job = job_of(self);
    JsonNode *old = lcd_job_get_record(job, name);
    if (record != NULL && lcd_job_record_is_electrical(name)) {
        if (is_worth_keeping(old, record))
            lcd_job_keeper_branch(self->keeper);
        if (lcd_rig_get_status(self->rig)->connected)
            lcd_job_set_text(&job->board, self->board->name);
    }
    lcd_job_set_record(job, name, record);
    lcd_job_keeper_note_change(self->keeper);
    announce_record(self, name);
}

void lcd_session_set_other_boards_sequence(LcdSession *self, const LcdSequenceResult *result)
{
    JsonNode *record = lcd_sequence_result_to_json(result, TRUE);
    json_object_set_boolean_member(json_node_get_object(record), "other_board", TRUE);
    lcd_session_set_record(self, "sequence", record);
}

typedef gpointer (*FindFunc)(const char *name, GError **error);

/* A remembered file may have gone or broken since; the schema's default is built in. */
static gpointer find_remembered(LcdSession *self, const char *key, FindFunc find, GError **problem)
{
    g_autofree char *name = g_settings_get_string(self->settings, key);
    gpointer found = find(name, *problem ? NULL : problem);
    if (found != NULL)
        return found;
    g_autoptr(GVariant) fallback = g_settings_get_default_value(self->settings, key);
    return find(g_variant_get_string(fallback, NULL), NULL);
}

/* The last run's job, or a new one for its panel. */
static LcdJobKeeper *resume_job(LcdSession *self, GError **problem)
{
    g_autofree char *path = g_settings_get_string(self->settings, "job");
    LcdJob *job = g_file_test(path, G_FILE_TEST_EXISTS) ? lcd_job_load(path, problem) : NULL;
    if (job != NULL)
        return lcd_job_keeper_new(self->settings, job, path);
    g_autoptr(LcdPanel) panel = find_remembered(self, "panel", (FindFunc)lcd_panel_find, problem);
    return lcd_job_keeper_new(self->settings, lcd_job_new(panel), NULL);
}

LcdSession *lcd_session_new(GSettings *settings)
{
    LcdSession *self = g_object_new(LCD_TYPE_SESSION, NULL);
    self->settings = g_object_ref(settings);
    g_autoptr(GError) problem = NULL;
    self->keeper = resume_job(self, &problem);
    self->board = find_remembered(self, "board", (FindFunc)lcd_board_find, &problem);
    self->device = g_settings_get_string(settings, "device");
    take_defaults_from_panel(self);
    self->rig = lcd_rig_new(self);
    if (problem != NULL)
        lcd_rig_set_problem(self->rig, problem);
    return self;
}

static void lcd_session_finalize(GObject *object)
{
    LcdSession *self = LCD_SESSION(object);
    g_object_run_dispose(G_OBJECT(self->rig));
    g_object_unref(self->rig);
    lcd_job_keeper_flush(self->keeper);
    g_object_unref(self->keeper);
    g_object_unref(self->settings);
    lcd_board_unref(self->board);
    g_free(self->device);
    G_OBJECT_CLASS(lcd_session_parent_class)->finalize(object);
}

static void lcd_session_class_init(LcdSessionClass *klass)
{
    static const char *const signals[] = {"panel-changed",   "timing-changed", "pattern-changed",
                                          "dimming-changed", "board-changed",  "record-changed"};
    G_OBJECT_CLASS(klass)->finalize = lcd_session_finalize;
    for (gsize i = 0; i < G_N_ELEMENTS(signals); i++)
        g_signal_new(signals[i], LCD_TYPE_SESSION, G_SIGNAL_RUN_LAST | G_SIGNAL_DETAILED, 0, NULL,
                     NULL, NULL, G_TYPE_NONE, 0);
}

static void lcd_session_init(LcdSession *self)
{
}
