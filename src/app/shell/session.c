#include "app/shell/session.h"

#include "app/shell/rig.h"

#define FIRST_PATTERN "white"
#define FULL_DUTY_PERCENT 100.0

struct _LcdSession {
    GObject parent;
    GSettings *settings;
    LcdRig *rig;
    const LcdPanel *panel;
    LcdTiming timing;
    LcdLink link;
    LcdPattern pattern;
    LcdDimming dimming;
    const LcdBoard *board;
    char *device;
    GHashTable *records;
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

const LcdPanel *lcd_session_get_panel(LcdSession *self)
{
    return self->panel;
}

static void take_defaults_from_panel(LcdSession *self)
{
    const double typical_hz = self->panel->backlight.pwm_hz.typ;
    self->timing = self->panel->default_timing;
    self->link = self->panel->link;
    self->dimming =
        (LcdDimming){isnan(typical_hz) ? LCD_DIMMING_DEFAULT_HZ : typical_hz, FULL_DUTY_PERCENT};
    lcd_pattern_parse(FIRST_PATTERN, self->link.bits, &self->pattern, NULL);
}

static void announce_record(LcdSession *self, const char *name)
{
    g_autofree char *signal = g_strconcat("record-changed::", name, NULL);
    g_signal_emit_by_name(self, signal);
}

void lcd_session_set_panel(LcdSession *self, const LcdPanel *panel)
{
    if (panel == self->panel)
        return;
    /* Handlers may still hold the old panel until they have run. */
    g_autoptr(LcdPanel) previous = (LcdPanel *)self->panel;
    self->panel = lcd_panel_ref(panel);
    take_defaults_from_panel(self);
    g_settings_set_string(self->settings, "panel", panel->id);

    g_autoptr(GHashTable) cleared = NULL;
    if (!g_str_equal(previous->id, panel->id)) {
        cleared = self->records;
        self->records = g_hash_table_new_similar(cleared);
    }
    g_signal_emit_by_name(self, "panel-changed");
    g_signal_emit_by_name(self, "timing-changed");
    g_signal_emit_by_name(self, "pattern-changed");
    g_signal_emit_by_name(self, "dimming-changed");
    g_autoptr(GList) names = cleared ? g_hash_table_get_keys(cleared) : NULL;
    for (const GList *name = names; name != NULL; name = name->next)
        announce_record(self, name->data);
}

const LcdTiming *lcd_session_get_timing(LcdSession *self)
{
    return &self->timing;
}

const LcdLink *lcd_session_get_link(LcdSession *self)
{
    return &self->link;
}

void lcd_session_set_timing(LcdSession *self, const LcdTiming *timing, const LcdLink *link)
{
    self->timing = *timing;
    self->link = *link;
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
    return g_hash_table_lookup(self->records, name);
}

void lcd_session_set_record(LcdSession *self, const char *name, JsonNode *record)
{
    if (record != NULL)
        g_hash_table_insert(self->records, g_strdup(name), record);
    else
        g_hash_table_remove(self->records, name);
    announce_record(self, name);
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

LcdSession *lcd_session_new(GSettings *settings)
{
    LcdSession *self = g_object_new(LCD_TYPE_SESSION, NULL);
    self->settings = g_object_ref(settings);
    g_autoptr(GError) problem = NULL;
    self->panel = find_remembered(self, "panel", (FindFunc)lcd_panel_find, &problem);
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
    g_object_unref(self->settings);
    lcd_panel_unref(self->panel);
    lcd_board_unref(self->board);
    g_free(self->device);
    g_hash_table_unref(self->records);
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
    self->records =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)json_node_unref);
}
