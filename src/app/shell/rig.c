#include "app/shell/rig.h"

#include "core/base/error.h"
#include "core/pattern/scene.h"

struct _LcdRig {
    GObject parent;
    LcdSession *session;
    LcdWorker *worker; /* NULL once stopped */
    LcdDevice *device; /* made when first needed */
    char *trace_path;
    LcdBenchSetup setup;
    LcdWorkerStatus status;
    gint64 lit_since_us;
    const GArray *samples;
    GError *problem;
};

G_DEFINE_FINAL_TYPE(LcdRig, lcd_rig, G_TYPE_OBJECT)

const LcdWorkerStatus *lcd_rig_get_status(LcdRig *self)
{
    return &self->status;
}

gboolean lcd_rig_is_simulated(LcdRig *self)
{
    return g_str_equal(lcd_session_get_device(self->session), LCD_DEVICE_SIM);
}

gboolean lcd_rig_is_on(LcdRig *self)
{
    const LcdPowerState state = self->status.bench.state;
    return self->status.connected && state != LCD_POWER_OFF && state != LCD_POWER_LOST;
}

gboolean lcd_rig_is_lit(LcdRig *self)
{
    return self->status.connected && self->status.bench.state == LCD_POWER_LIT;
}

gint64 lcd_rig_lit_since_us(LcdRig *self)
{
    return lcd_rig_is_lit(self) ? self->lit_since_us : 0;
}

gboolean lcd_rig_may_be_on(LcdRig *self)
{
    return self->status.lost_while_on && self->device != NULL;
}

gboolean lcd_rig_is_busy(LcdRig *self)
{
    return self->status.activity != NULL;
}

gboolean lcd_rig_can_power(LcdRig *self)
{
    return lcd_session_get_board(self->session)->pins[LCD_SIGNAL_PANEL_SUPPLY].present;
}

static gboolean same_video(const LcdBenchSetup *a, const LcdBenchSetup *b)
{
    return lcd_timing_equal(&a->timing, &b->timing) && lcd_link_equal(&a->link, &b->link);
}

gboolean lcd_rig_needs_retiming(LcdRig *self)
{
    return lcd_rig_is_on(self) && lcd_session_get_board(self->session)->scaler.present &&
           !same_video(&self->status.setup, &self->setup);
}

const GArray *lcd_rig_get_samples(LcdRig *self)
{
    return self->samples;
}

const GError *lcd_rig_get_problem(LcdRig *self)
{
    return self->problem;
}

void lcd_rig_set_problem(LcdRig *self, const GError *problem)
{
    if (g_error_matches(problem, LCD_ERROR, LCD_ERROR_CANCELLED))
        problem = self->problem;
    GError *copy = problem ? g_error_copy(problem) : NULL;
    g_clear_error(&self->problem);
    self->problem = copy;
    g_signal_emit_by_name(self, "changed");
}

static gboolean same_status(const LcdWorkerStatus *a, const LcdWorkerStatus *b)
{
    return a->connected == b->connected && a->lost_while_on == b->lost_while_on &&
           a->activity == b->activity && a->bench.state == b->bench.state &&
           a->bench.pending == b->bench.pending && a->bench.cable_safe == b->bench.cable_safe &&
           same_video(&a->setup, &b->setup) &&
           memcmp(&a->setup.pattern, &b->setup.pattern, sizeof a->setup.pattern) == 0 &&
           a->setup.dimming.frequency_hz == b->setup.dimming.frequency_hz &&
           a->setup.dimming.duty_percent == b->setup.dimming.duty_percent;
}

static void on_news(const LcdWorkerNews *news, gpointer data)
{
    LcdRig *self = data;
    const gboolean changed = !same_status(&self->status, &news->status);
    if (!lcd_rig_is_lit(self))
        self->lit_since_us = g_get_monotonic_time();
    self->status = news->status;
    /* A lasting fault fails every poll; its first message is the one that tells what happened. */
    if (news->problem &&
        !g_error_matches(self->problem, news->problem->domain, news->problem->code))
        lcd_rig_set_problem(self, news->problem);
    else if (changed)
        g_signal_emit_by_name(self, "changed");

    self->samples = news->samples;
    g_signal_emit_by_name(self, "readings");
    self->samples = NULL;

    if (news->result != NULL && news->result_panel == self->setup.panel)
        lcd_session_set_record(self->session, "sequence",
                               lcd_sequence_result_to_json(news->result, TRUE));
}

static void send_setup(LcdRig *self)
{
    if (self->worker != NULL)
        lcd_worker_set_setup(self->worker, &self->setup);
}

static void follow_panel(LcdRig *self)
{
    if (self->worker != NULL)
        lcd_worker_power_down(self->worker);
    self->setup = lcd_bench_setup_default(lcd_session_get_panel(self->session));
    g_autoptr(GError) error = NULL;
    lcd_power_settings_load(self->setup.panel, &self->setup.settings, &error);
    send_setup(self);
    lcd_rig_set_problem(self, error);
}

static void follow_timing(LcdRig *self)
{
    self->setup.timing = *lcd_session_get_timing(self->session);
    self->setup.link = *lcd_session_get_link(self->session);
    self->setup.force = FALSE;
    send_setup(self);
    g_signal_emit_by_name(self, "changed");
}

static void follow_pattern(LcdRig *self)
{
    LcdPattern pattern = *lcd_session_get_pattern(self->session);
    LcdRaster raster = lcd_raster_for_panel(self->setup.panel);
    raster.bits = self->setup.link.bits;
    g_free(lcd_scene_adapt_pattern(&pattern, raster)); /* the Patterns page says what changed */
    LcdScene scene;
    if (!lcd_scene_from_pattern(&pattern, raster, &scene, NULL))
        return;
    self->setup.pattern = pattern;
    send_setup(self);
}

static void follow_dimming(LcdRig *self)
{
    const LcdDimming dimming = lcd_session_get_dimming(self->session);
    const LcdBoardPwm *pwm = &lcd_session_get_board(self->session)->pwm;
    g_autoptr(GPtrArray) checks = lcd_bench_check_dimming(self->setup.panel, pwm, dimming);
    if (lcd_checks_verdict(checks) == LCD_VERDICT_FAIL)
        return;
    self->setup.dimming = dimming;
    send_setup(self);
}

static void follow_board(LcdRig *self)
{
    if (self->worker != NULL && self->device != NULL)
        lcd_worker_disconnect(self->worker, g_steal_pointer(&self->device));
    self->setup.supply_confirmed = FALSE;
    self->setup.force = FALSE;
    self->status.connected = self->status.lost_while_on = FALSE;
    /* What the last board could deliver, this one may not. */
    self->setup.dimming = lcd_bench_setup_default(self->setup.panel).dimming;
    follow_dimming(self);
    send_setup(self);
    lcd_rig_set_problem(self, NULL);
}

static LcdDevice *get_device(LcdRig *self)
{
    if (self->device != NULL)
        return self->device;
    const LcdDeviceOptions options = {
        .name = lcd_session_get_device(self->session),
        .board = lcd_session_get_board(self->session),
        .trace_path = self->trace_path,
        .panel = self->setup.panel,
        .seed = g_random_int(),
    };
    g_autoptr(GError) error = NULL;
    self->device = lcd_device_new(&options, &error);
    if (self->device == NULL)
        lcd_rig_set_problem(self, error);
    return self->device;
}

LcdSim *lcd_rig_get_sim(LcdRig *self)
{
    return lcd_rig_is_simulated(self) && get_device(self) ? lcd_device_sim(self->device) : NULL;
}

void lcd_rig_set_trace_path(LcdRig *self, const char *path)
{
    g_free(self->trace_path);
    self->trace_path = g_strdup(path);
}

void lcd_rig_connect(LcdRig *self)
{
    /* Another panel may have been put on the bench meanwhile. */
    if (!self->status.connected && !lcd_rig_is_simulated(self)) {
        self->setup.supply_confirmed = FALSE;
        send_setup(self);
    }
    lcd_rig_set_problem(self, NULL);
    if (self->worker != NULL && get_device(self) != NULL)
        lcd_worker_connect(self->worker, self->device,
                           lcd_rig_can_power(self) ? LCD_BRIDGE_DRIVE : LCD_BRIDGE_PASSIVE);
}

void lcd_rig_disconnect(LcdRig *self)
{
    lcd_rig_set_problem(self, NULL);
    if (self->worker != NULL)
        lcd_worker_disconnect(self->worker, NULL);
}

void lcd_rig_run(LcdRig *self, const LcdTask *task)
{
    if (lcd_rig_is_simulated(self))
        lcd_rig_connect(self);
    else
        lcd_rig_set_problem(self, NULL);

    if (self->worker != NULL)
        lcd_worker_run(self->worker, task);
    else if (task->free_data != NULL)
        task->free_data(task->data);
}

void lcd_rig_cancel(LcdRig *self)
{
    if (self->worker != NULL)
        lcd_worker_cancel(self->worker);
}

void lcd_rig_power_off(LcdRig *self)
{
    if (self->worker == NULL)
        return;
    lcd_worker_power_down(self->worker);
    /* Connecting brings down a panel that it finds on. */
    if (lcd_rig_may_be_on(self))
        lcd_rig_connect(self);
}

const LcdBenchSetup *lcd_rig_get_setup(LcdRig *self)
{
    return &self->setup;
}

void lcd_rig_set_power_settings(LcdRig *self, const LcdPowerSettings *settings)
{
    self->setup.settings = *settings;
    send_setup(self);
    g_autoptr(GError) error = NULL;
    lcd_power_settings_save(self->setup.panel, settings, &error);
    lcd_rig_set_problem(self, error);
}

void lcd_rig_confirm_supply(LcdRig *self)
{
    self->setup.supply_confirmed = TRUE;
    send_setup(self);
}

void lcd_rig_force_timing(LcdRig *self)
{
    self->setup.force = TRUE;
    send_setup(self);
}

void lcd_rig_stop(LcdRig *self)
{
    g_clear_pointer(&self->worker, lcd_worker_free);
    g_clear_pointer(&self->device, lcd_device_free);
    self->status = (LcdWorkerStatus){0};
}

LcdRig *lcd_rig_new(LcdSession *session)
{
    static const struct {
        const char *signal;
        void (*follow)(LcdRig *self);
    } followed[] = {
        {"panel-changed", follow_panel},     {"timing-changed", follow_timing},
        {"timing-changed", follow_pattern}, /* the link's depth decides what can be drawn */
        {"pattern-changed", follow_pattern}, {"dimming-changed", follow_dimming},
        {"board-changed", follow_board},
    };
    LcdRig *self = g_object_new(LCD_TYPE_RIG, NULL);
    self->session = session;
    self->worker = lcd_worker_new(on_news, self);
    for (gsize i = 0; i < G_N_ELEMENTS(followed); i++)
        g_signal_connect_object(session, followed[i].signal, G_CALLBACK(followed[i].follow), self,
                                G_CONNECT_SWAPPED);
    follow_panel(self);
    follow_dimming(self);
    return self;
}

static void lcd_rig_dispose(GObject *object)
{
    LcdRig *self = LCD_RIG(object);
    lcd_rig_stop(self);
    g_clear_pointer(&self->trace_path, g_free);
    g_clear_error(&self->problem);
    G_OBJECT_CLASS(lcd_rig_parent_class)->dispose(object);
}

static void lcd_rig_class_init(LcdRigClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = lcd_rig_dispose;
    g_signal_new("changed", LCD_TYPE_RIG, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    g_signal_new("readings", LCD_TYPE_RIG, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void lcd_rig_init(LcdRig *self)
{
}
