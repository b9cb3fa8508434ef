#include "app/ddc/control-row.h"

#include "app/shell/widgets.h"

#include <glib/gi18n.h>

struct _LcdControlRow {
    GtkListBoxRow parent;
    LcdRig *rig;
    LcdNotice *notice;
    LcdVcpValue value;   /* as the monitor last gave it */
    GByteArray *choices; /* the drop-down's values; empty for a spin button */
    GtkWidget *editor;
    gboolean reverting;
    int *latest_serial; /* of its changes; an atomic box, shared with the worker */
};

G_DEFINE_FINAL_TYPE(LcdControlRow, lcd_control_row, GTK_TYPE_LIST_BOX_ROW)

typedef struct {
    guint8 code;
    guint16 wanted;
    int serial, *latest_serial;
    LcdVcpValue result;
    gboolean sent, verified;
} Change;

static guint16 edited_value(const LcdControlRow *self)
{
    if (self->choices->len == 0)
        return gtk_spin_button_get_value_as_int(GTK_SPIN_BUTTON(self->editor));
    return self->choices->data[gtk_drop_down_get_selected(GTK_DROP_DOWN(self->editor))];
}

static void show_value(LcdControlRow *self)
{
    const guint number = lcd_vcp_number(&self->value);
    if (self->choices->len == 0)
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(self->editor), number);
    for (guint i = 0; i < self->choices->len; i++) {
        if (self->choices->data[i] == number)
            gtk_drop_down_set_selected(GTK_DROP_DOWN(self->editor), i);
    }
}

static void free_change(gpointer data)
{
    Change *change = data;
    g_atomic_rc_box_release(change->latest_serial);
    g_free(change);
}

/* A held arrow key makes changes faster than a monitor takes them. */
static gboolean is_superseded(const Change *change)
{
    return change->serial != g_atomic_int_get(change->latest_serial);
}

static gboolean send_change(LcdBench *bench, gpointer data, GCancellable *cancellable,
                            GError **error)
{
    Change *change = data;
    if (is_superseded(change))
        return TRUE;
    LcdDdcTask task = {bench, cancellable};
    const LcdDdc ddc = lcd_ddc_for_task(&task);
    change->sent =
        lcd_ddc_set(&ddc, change->code, change->wanted, &change->result, &change->verified, error);
    return change->sent;
}

static void on_change_done(gpointer owner, gpointer data, const GError *error)
{
    LcdControlRow *self = owner;
    const Change *change = data;
    if (change->sent)
        self->value = change->result;
    if (is_superseded(change))
        return;

    lcd_ddc_show_outcome(self->notice, error);
    if (!change->sent) {
        self->reverting = TRUE;
        show_value(self);
        self->reverting = FALSE;
    } else if (!change->verified) {
        lcd_notice_set(self->notice, LCD_NOTICE_INFO,
                       _("The setting was sent, but cannot be read back."));
    }
}

static void on_edited(LcdControlRow *self)
{
    if (self->reverting)
        return;
    const Change change = {
        .code = self->value.code,
        .wanted = edited_value(self),
        .serial = g_atomic_int_add(self->latest_serial, 1) + 1,
        .latest_serial = g_atomic_rc_box_acquire(self->latest_serial),
    };
    const LcdTask task = {
        .activity = _("Setting the monitor…"),
        .work = send_change,
        .done = on_change_done,
        .owner = self,
        .data = g_memdup2(&change, sizeof change),
        .free_data = free_change,
    };
    lcd_rig_run(self->rig, &task);
}

static void add_choice(LcdControlRow *self, GtkStringList *titles, guint8 value)
{
    if (self->choices->len > 0 && memchr(self->choices->data, value, self->choices->len) != NULL)
        return;
    g_autofree char *title = lcd_vcp_describe(&(const LcdVcpValue){self->value.code, value});
    g_byte_array_append(self->choices, &value, 1);
    gtk_string_list_append(titles, title);
}

static GtkWidget *build_drop_down(LcdControlRow *self, const LcdVcpChoice *known,
                                  const GByteArray *listed)
{
    GtkStringList *titles = gtk_string_list_new(NULL);
    const guint listed_count = listed ? listed->len : 0;
    for (guint i = 0; i < listed_count; i++)
        add_choice(self, titles, listed->data[i]);
    for (; listed_count == 0 && known->id != NULL; known++)
        add_choice(self, titles, known->value);
    add_choice(self, titles, lcd_vcp_number(&self->value));
    return gtk_drop_down_new(G_LIST_MODEL(titles), NULL);
}

static GtkWidget *build_editor(LcdControlRow *self, const LcdVcpControl *control,
                               const GByteArray *listed)
{
    if (control->kind == LCD_VCP_CHOICE) {
        self->editor = build_drop_down(self, control->choices, listed);
    } else {
        self->editor =
            gtk_spin_button_new_with_range(0, MAX(self->value.max, self->value.value), 1);
        lcd_spin_button_accept_any_decimal(GTK_SPIN_BUTTON(self->editor));
    }
    show_value(self);
    gtk_widget_set_name(self->editor, control->id);
    lcd_widget_set_accessible_name(self->editor, _(control->title));
    g_signal_connect_object(self->editor,
                            self->choices->len > 0 ? "notify::selected" : "value-changed",
                            G_CALLBACK(on_edited), self, G_CONNECT_SWAPPED);
    return self->editor;
}

static void lcd_control_row_finalize(GObject *object)
{
    LcdControlRow *self = LCD_CONTROL_ROW(object);
    g_byte_array_unref(self->choices);
    g_atomic_rc_box_release(self->latest_serial);
    G_OBJECT_CLASS(lcd_control_row_parent_class)->finalize(object);
}

static void lcd_control_row_class_init(LcdControlRowClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = lcd_control_row_finalize;
}

static void lcd_control_row_init(LcdControlRow *self)
{
    self->choices = g_byte_array_new();
    self->latest_serial = g_atomic_rc_box_new0(int);
}

GtkWidget *lcd_control_row_new(LcdRig *rig, LcdNotice *notice, const LcdVcpValue *value,
                               const GByteArray *listed)
{
    LcdControlRow *self = g_object_new(LCD_TYPE_CONTROL_ROW, NULL);
    self->rig = rig;
    self->notice = notice;
    self->value = *value;
    const LcdVcpControl *control = lcd_vcp_find(value->code);
    g_autofree char *text = lcd_vcp_describe(value);
    lcd_ddc_fill_row(GTK_LIST_BOX_ROW(self), _(control->title),
                     control->writable ? build_editor(self, control, listed)
                                       : lcd_ddc_value_label_new(text));
    return GTK_WIDGET(self);
}
