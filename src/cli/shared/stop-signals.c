#include "cli/shared/stop-signals.h"

#include <glib-unix.h>
#include <signal.h>

/* The handler may only write to a pipe; a thread does the cancelling. */
static int wake_pipe[2];

static void on_signal(int number)
{
    const int saved_errno = errno;
    G_GNUC_UNUSED const gssize written = write(wake_pipe[1], "", 1);
    errno = saved_errno;
}

static gpointer cancel_when_woken(gpointer cancellable)
{
    char byte = 0;
    /* The mask is inherited, even from the program that started this one. */
    sigset_t none;
    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, NULL);
    if (read(wake_pipe[0], &byte, 1) == 1)
        g_cancellable_cancel(cancellable);
    return NULL;
}

GCancellable *lcd_stop_signals_catch(void)
{
    static GCancellable *cancellable;
    if (cancellable != NULL)
        return cancellable;

    g_autoptr(GError) error = NULL;
    if (!g_unix_open_pipe(wake_pipe, FD_CLOEXEC, &error) ||
        !g_unix_set_fd_nonblocking(wake_pipe[1], TRUE, &error))
        g_error("%s", error->message);
    cancellable = g_cancellable_new();
    g_thread_unref(g_thread_new("signals", cancel_when_woken, cancellable));

    static const int ignored[] = {SIGPIPE, SIGTSTP, SIGTTOU, SIGXFSZ};
    for (gsize i = 0; i < G_N_ELEMENTS(ignored); i++)
        sigaction(ignored[i], &(struct sigaction){.sa_handler = SIG_IGN}, NULL);

    static const int stopping[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    sigset_t blocked;
    sigemptyset(&blocked);
    for (gsize i = 0; i < G_N_ELEMENTS(stopping); i++) {
        sigaction(stopping[i], &(struct sigaction){.sa_handler = on_signal, .sa_flags = SA_RESTART},
                  NULL);
        sigaddset(&blocked, stopping[i]);
    }
    /* They go to the thread above, so that they never interrupt a transfer on this one. */
    pthread_sigmask(SIG_BLOCK, &blocked, NULL);
    return cancellable;
}
