#include "app/shell/bridge-list.h"

#include "hw/usb-watch.h"
#include "hw/usb.h"

#include <gio/gio.h>

#define FIRST_LOOK_MS 2000

struct _LcdBridgeList {
    GObject parent;
    GPtrArray *bridges;
    LcdUsbWatch *watch;
    guint first_look;
    GCancellable *listing; /* only the latest counts */
};

G_DEFINE_FINAL_TYPE(LcdBridgeList, lcd_bridge_list, G_TYPE_OBJECT)

const GPtrArray *lcd_bridge_list_get(LcdBridgeList *self)
{
    return self->bridges;
}

static void list_bridges(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    g_task_return_pointer(task, lcd_usb_list(), (GDestroyNotify)g_ptr_array_unref);
}

static gboolean same_place(gconstpointer a, gconstpointer b)
{
    const LcdUsbDevice *first = a, *second = b;
    return first->bus == second->bus && first->address == second->address;
}

static void on_listed(GObject *source, GAsyncResult *result, gpointer data)
{
    GPtrArray *bridges = g_task_propagate_pointer(G_TASK(result), NULL);
    if (bridges == NULL) /* cancelled, and the list may have gone */
        return;
    LcdBridgeList *self = data;
    g_autoptr(GPtrArray) before = self->bridges;
    self->bridges = bridges;
    g_signal_emit_by_name(self, "changed");
    for (guint i = 0; i < bridges->len; i++) {
        if (before && g_ptr_array_find_with_equal_func(before, bridges->pdata[i], same_place, NULL))
            continue;
        g_autofree char *spec = lcd_usb_device_spec(bridges->pdata[i]);
        g_signal_emit_by_name(self, "arrived", spec);
    }
}

static void stop_looking(LcdBridgeList *self)
{
    g_clear_handle_id(&self->first_look, g_source_remove);
    g_cancellable_cancel(self->listing);
    g_clear_object(&self->listing);
}

/* Not on the bench's thread, which a cycle test may hold for days. */
static void look(gpointer data)
{
    LcdBridgeList *self = data;
    stop_looking(self);
    if (self->watch == NULL)
        self->watch = lcd_usb_watch_new(look, self);
    self->listing = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, self->listing, on_listed, self);
    g_task_run_in_thread(task, list_bridges);
}

void lcd_bridge_list_refresh(LcdBridgeList *self)
{
    look(self);
}

LcdBridgeList *lcd_bridge_list_new(void)
{
    LcdBridgeList *self = g_object_new(LCD_TYPE_BRIDGE_LIST, NULL);
    self->first_look = g_timeout_add_once(FIRST_LOOK_MS, look, self);
    return self;
}

static void lcd_bridge_list_finalize(GObject *object)
{
    LcdBridgeList *self = LCD_BRIDGE_LIST(object);
    stop_looking(self);
    g_clear_pointer(&self->watch, lcd_usb_watch_free);
    g_clear_pointer(&self->bridges, g_ptr_array_unref);
    G_OBJECT_CLASS(lcd_bridge_list_parent_class)->finalize(object);
}

static void lcd_bridge_list_class_init(LcdBridgeListClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = lcd_bridge_list_finalize;
    g_signal_new("changed", LCD_TYPE_BRIDGE_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
    g_signal_new("arrived", LCD_TYPE_BRIDGE_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void lcd_bridge_list_init(LcdBridgeList *self)
{
}
