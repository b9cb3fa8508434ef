/* Preloaded into an unmodified program: prints the time at which its first window is first drawn.
 */
#include <dlfcn.h>
#include <gtk/gtk.h>
#include <stdio.h>

static void on_painted(GdkFrameClock *clock, gpointer data)
{
    g_signal_handlers_disconnect_by_func(clock, on_painted, data);
    printf("%" G_GINT64_FORMAT "\n", g_get_monotonic_time());
    fflush(stdout);
}

void gtk_window_present(GtkWindow *window)
{
    void (*present)(GtkWindow *) = dlsym(RTLD_NEXT, "gtk_window_present");
    present(window);
    g_signal_connect(gtk_widget_get_frame_clock(GTK_WIDGET(window)), "after-paint",
                     G_CALLBACK(on_painted), NULL);
}
