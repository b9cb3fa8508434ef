/* The peer of the start-up benchmark: a header bar over nothing, at LCDbench's size. */
#include <adwaita.h>

#define WIDTH_PX 1280
#define HEIGHT_PX 690

static void on_activate(GtkApplication *application)
{
    GtkWidget *content = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
    gtk_box_append(GTK_BOX(content), adw_header_bar_new());
    gtk_window_present(g_object_new(ADW_TYPE_APPLICATION_WINDOW, "application", application,
                                    "title", "Empty", "content", content, "default-width", WIDTH_PX,
                                    "default-height", HEIGHT_PX, NULL));
}

int main(int argc, char **argv)
{
    g_autoptr(AdwApplication) application =
        adw_application_new("org.lcdbench.Empty", G_APPLICATION_DEFAULT_FLAGS);
    g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
