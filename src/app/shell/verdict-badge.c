#include "app/shell/verdict-badge.h"

struct _LcdVerdictBadge {
    AdwBin parent;
    GtkWidget *label;
};

G_DEFINE_FINAL_TYPE(LcdVerdictBadge, lcd_verdict_badge, ADW_TYPE_BIN)

void lcd_verdict_badge_set(LcdVerdictBadge *self, LcdVerdict verdict)
{
    gtk_label_set_text(GTK_LABEL(self->label), lcd_verdict_label(verdict));
    gtk_widget_set_css_classes(self->label,
                               (const char *[]){"badge", lcd_verdict_id(verdict), NULL});
}

static void lcd_verdict_badge_class_init(LcdVerdictBadgeClass *klass)
{
}

static void lcd_verdict_badge_init(LcdVerdictBadge *self)
{
    self->label = gtk_label_new(NULL);
    adw_bin_set_child(ADW_BIN(self), self->label);
    gtk_widget_set_valign(GTK_WIDGET(self), GTK_ALIGN_CENTER);
    lcd_verdict_badge_set(self, LCD_VERDICT_UNSPECIFIED);
}

GtkWidget *lcd_verdict_badge_new(LcdVerdict verdict)
{
    LcdVerdictBadge *self = g_object_new(LCD_TYPE_VERDICT_BADGE, NULL);
    lcd_verdict_badge_set(self, verdict);
    return GTK_WIDGET(self);
}
