#include "app/patterns/pattern-list.h"

#include "app/patterns/board-output.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

static LcdPattern pattern_of_row(LcdSession *session, GtkListBoxRow *row)
{
    return lcd_pattern_preset(gtk_list_box_row_get_index(row),
                              lcd_session_get_panel(session)->link.bits);
}

static void add_heading(GtkListBoxRow *row, GtkListBoxRow *before, gpointer unused)
{
    int count = 0;
    const LcdPatternKind *kind = &lcd_pattern_kinds(&count)[gtk_list_box_row_get_index(row)];
    if (gtk_list_box_row_get_header(row) == NULL &&
        (before == NULL || kind[-1].group != kind->group))
        gtk_list_box_row_set_header(row,
                                    lcd_label_new(lcd_pattern_group_title(kind->group), "heading"));
}

static GtkWidget *new_row(const LcdPatternKind *kind)
{
    GtkWidget *title = lcd_label_new(_(kind->title), NULL);
    gtk_widget_set_hexpand(title, TRUE);
    const char *needs_video = lcd_board_support_label(LCD_BOARD_CANNOT_DRAW);
    GtkWidget *mark = g_object_new(GTK_TYPE_IMAGE, "icon-name", "video-display-symbolic",
                                   "tooltip-text", needs_video, NULL);
    gtk_widget_add_css_class(mark, "dim-label");
    lcd_widget_set_accessible_name(mark, needs_video);

    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    gtk_box_append(GTK_BOX(box), title);
    gtk_box_append(GTK_BOX(box), mark);
    GtkWidget *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, "name", kind->id, NULL);
    lcd_widget_set_accessible_name(row, _(kind->title));
    return row;
}

static void update_marks(LcdSession *session, GtkListBox *list)
{
    GtkListBoxRow *row = NULL;
    for (int i = 0; (row = gtk_list_box_get_row_at_index(list, i)) != NULL; i++) {
        const LcdPattern pattern = pattern_of_row(session, row);
        gtk_widget_set_visible(gtk_widget_get_last_child(gtk_list_box_row_get_child(row)),
                               lcd_board_output_support(session, &pattern) ==
                                   LCD_BOARD_CANNOT_DRAW);
    }
}

static void follow_pattern(LcdSession *session, GtkListBox *list)
{
    GtkListBoxRow *row =
        gtk_list_box_get_row_at_index(list, lcd_session_get_pattern(session)->kind);
    gtk_list_box_select_row(list, row);
    graphene_rect_t bounds;
    GtkAdjustment *scroll = gtk_list_box_get_adjustment(list);
    if (scroll != NULL && gtk_widget_compute_bounds(GTK_WIDGET(row), GTK_WIDGET(list), &bounds))
        gtk_adjustment_clamp_page(scroll, bounds.origin.y, bounds.origin.y + bounds.size.height);
}

static void on_row_selected(GtkListBox *list, GtkListBoxRow *row, LcdSession *session)
{
    if (row == NULL)
        return;
    const LcdPattern pattern = pattern_of_row(session, row);
    if (pattern.kind != lcd_session_get_pattern(session)->kind)
        lcd_session_set_pattern(session, &pattern);
}

void lcd_pattern_list_bind(LcdSession *session, GtkListBox *list)
{
    int count = 0;
    const LcdPatternKind *kinds = lcd_pattern_kinds(&count);
    for (int i = 0; i < count; i++)
        gtk_list_box_append(list, new_row(&kinds[i]));
    gtk_list_box_set_header_func(list, add_heading, NULL, NULL);
    update_marks(session, list);
    follow_pattern(session, list);

    g_signal_connect_object(list, "row-selected", G_CALLBACK(on_row_selected), session, 0);
    g_signal_connect_object(session, "pattern-changed", G_CALLBACK(follow_pattern), list, 0);
    g_signal_connect_object(session, "timing-changed", G_CALLBACK(update_marks), list, 0);
    g_signal_connect_object(session, "board-changed", G_CALLBACK(update_marks), list, 0);
}
