/* What the tests share. */
#pragma once

#include "core/base/check.h"

#include <gio/gio.h>

/* g_test_init() with a private home folder for each test. */
void lcd_test_init(int *argc, char ***argv);

/* Writes a file in the test's own folder and returns its path. A size of -1 is a string. */
char *lcd_test_write(const char *name, const void *data, gssize size);
/* A path in the test's own folder. */
char *lcd_test_path(const char *name);
/* A path from the top of the source tree. */
char *lcd_test_source_path(const char *name);
/* A path in the corpus beside the checkout. Where that is absent it skips the test: NULL. */
char *lcd_test_corpus_path(const char *name);
/* Skips the test and returns FALSE if `program` is not installed. */
gboolean lcd_test_has_program(const char *program);

typedef struct {
    int status; /* the exit status, or 128 plus the signal */
    char *out, *err;
    JsonNode *json; /* `out` parsed, or NULL */
} LcdTestRun;

/* The environment for a child process, with the test's private folders. */
GSubprocessLauncher *lcd_test_launcher(GSubprocessFlags flags);
/* Waits for a child whose output and errors are piped. `input` may be NULL. */
LcdTestRun *lcd_test_finish(GSubprocess *child, const char *input);
LcdTestRun *lcd_test_run(const char *const *argv, const char *input);
/* Runs lcdbench-cli. The formatted line is split as a shell would split it. */
LcdTestRun *lcd_test_cli(const char *format, ...) G_GNUC_PRINTF(1, 2);
const char *lcd_test_cli_path(void);
void lcd_test_run_free(LcdTestRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdTestRun, lcd_test_run_free)

/* The value at a path such as "timing.hactive", "findings.0.cause" or "checks.htotal.verdict":
 * in a list, a word picks the item with that "id". NULL if there is none. */
JsonNode *lcd_test_json(JsonNode *root, const char *path);
/* These fail the test if there is none. */
const char *lcd_test_json_string(JsonNode *root, const char *path);
double lcd_test_json_number(JsonNode *root, const char *path);

#define lcd_assert_contains(text, part) lcd_test_assert_contains((text), (part), __FILE__, __LINE__)
void lcd_test_assert_contains(const char *text, const char *part, const char *file, int line);

#define lcd_assert_verdict(checks, id, verdict)                                                    \
    g_assert_cmpstr(lcd_test_verdict_of((checks), (id)), ==, (verdict))
const char *lcd_test_verdict_of(const GPtrArray *checks, const char *id);
