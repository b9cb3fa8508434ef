#include "app/shell/notice.h"

#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define SPACING_PX 10

struct _LcdNotice {
    GtkBox parent;
    GtkWidget *icon, *label, *command, *button;
};

G_DEFINE_FINAL_TYPE(LcdNotice, lcd_notice, GTK_TYPE_BOX)

static const struct {
    const char *css_class, *icon, *name;
} kinds[] = {
    [LCD_NOTICE_INFO] = {"info", "dialog-information-symbolic", N_("Note")},
    [LCD_NOTICE_WARNING] = {"warn", "dialog-warning-symbolic", N_("Warning")},
    [LCD_NOTICE_DANGER] = {"danger", "dialog-error-symbolic", N_("Danger")},
};

void lcd_notice_set(LcdNotice *self, LcdNoticeKind kind, const char *text)
{
    for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
        lcd_widget_set_css_class(GTK_WIDGET(self), kinds[i].css_class, i == kind);
    gtk_image_set_from_icon_name(GTK_IMAGE(self->icon), kinds[kind].icon);
    lcd_widget_set_accessible_name(self->icon, _(kinds[kind].name));
    gtk_label_set_text(GTK_LABEL(self->label), text ? text : "");
    gtk_widget_set_visible(self->command, FALSE);
    gtk_widget_set_visible(self->button, FALSE);
    gtk_widget_set_visible(GTK_WIDGET(self), text != NULL);
}

void lcd_notice_set_button(LcdNotice *self, const char *label, const char *detailed_action)
{
    gtk_button_set_label(GTK_BUTTON(self->button), label);
    /* GTK's own setter for a detailed name sets the action before its target, and warns. */
    g_autofree char *action = NULL;
    g_autoptr(GVariant) target = NULL;
    g_action_parse_detailed_name(detailed_action, &action, &target, NULL);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->button), NULL);
    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(self->button), target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->button), action);
    gtk_widget_set_visible(self->button, TRUE);
}

void lcd_notice_set_command(LcdNotice *self, const char *command)
{
    /* Pango would add hyphens where it breaks a word, and they would be typed. */
    g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    gtk_label_set_attributes(GTK_LABEL(self->command), attributes);
    gtk_label_set_selectable(GTK_LABEL(self->command), TRUE);
    gtk_label_set_text(GTK_LABEL(self->command), command);
    gtk_widget_set_visible(self->command, TRUE);
}

void lcd_notice_make_dismissible(LcdNotice *self, const char *action)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic",
                                     "action-name", action, "tooltip-text", _("Dismiss"),
                                     "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);
    lcd_widget_set_accessible_name(button, _("Dismiss"));
    gtk_box_append(GTK_BOX(self), button);
}

static void lcd_notice_class_init(LcdNoticeClass *klass)
{
}

static void lcd_notice_init(LcdNotice *self)
{
    self->icon = gtk_image_new();
    self->label = lcd_label_new(NULL, NULL);
    self->command = lcd_label_new(NULL, "command");
    GtkWidget *texts = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL,
                                    "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
    gtk_box_append(GTK_BOX(texts), self->label);
    gtk_box_append(GTK_BOX(texts), self->command);
    self->button =
        g_object_new(GTK_TYPE_BUTTON, "use-underline", TRUE, "valign", GTK_ALIGN_CENTER, NULL);

    gtk_box_set_spacing(GTK_BOX(self), SPACING_PX);
    gtk_box_append(GTK_BOX(self), self->icon);
    gtk_box_append(GTK_BOX(self), texts);
    gtk_box_append(GTK_BOX(self), self->button);
    gtk_widget_add_css_class(GTK_WIDGET(self), "notice");
    gtk_widget_set_hexpand(GTK_WIDGET(self), FALSE);
    lcd_notice_set(self, LCD_NOTICE_INFO, NULL);
}

GtkWidget *lcd_notice_new(LcdNoticeKind kind, const char *text)
{
    LcdNotice *self = g_object_new(LCD_TYPE_NOTICE, NULL);
    lcd_notice_set(self, kind, text);
    return GTK_WIDGET(self);
}
