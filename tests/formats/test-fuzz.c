/* Mutates a sample of every format. The sanitizers see bad reads; the assertions see bad results.
 * "-m slow" runs for longer, with the seed that --seed gives. */
#include "formats/samples.h"

#include <string.h>

#define ROUNDS 300
#define SLOW_ROUNDS 6000
#define SEED 4
#define MAX_EDITS 6

static const char *const pieces[] = {
    "{",
    "}",
    "<",
    ">",
    "(",
    ")",
    ";",
    ",",
    "=",
    "\"",
    "\\",
    "\\\n",
    "\n",
    " ",
    "/*",
    "*/",
    "//",
    "&",
    "&{",
    "*\n",
    "-",
    "0",
    "0x",
    "65535",
    "4294967296",
    "99999999999999999999",
    "1e308",
    " / 0",
    " << 63",
    "?",
    "é",
    "XX",
    "#if ",
    "#endif\n",
    "#define A A\n",
    "/delete-node/ ",
    "00 ff ff ff ff ff ff 00",
    "Modeline ",
    "interlace",
    "endmode",
};

static void edit(GString *data, GRand *dice)
{
    const int at = g_rand_int_range(dice, 0, (int)data->len + 1);
    const int length = g_rand_int_range(dice, 0, MIN((int)data->len - at, 40) + 1);
    const int kind = g_rand_int_range(dice, 0, 16);
    if (kind == 0) {
        g_string_truncate(data, at);
    } else if (kind < 3) {
        g_string_erase(data, at, length);
    } else if (kind < 5) {
        g_string_insert_len(data, g_rand_int_range(dice, 0, at + 1), data->str + at, length);
    } else if (kind < 10) {
        g_string_insert(data, at, pieces[g_rand_int_range(dice, 0, G_N_ELEMENTS(pieces))]);
    } else if (length > 0) {
        data->str[at] = (char)(kind < 13 ? g_rand_int_range(dice, '0', '9' + 1)
                                         : g_rand_int_range(dice, 0, 256));
    }
}

static void assert_is_text(const char *text)
{
    g_assert_true(*text != '\0' && g_utf8_validate(text, -1, NULL));
}

/* Whatever was read must be written, or refused, and what is written must read back. */
static void check_mode(const LcdImport *import, const LcdImportMode *mode, LcdExportFormat format)
{
    g_auto(GStrv) warnings = lcd_import_warnings(import, mode, NULL);
    for (char **warning = warnings; *warning != NULL; warning++)
        assert_is_text(*warning);
    g_autoptr(LcdExport) exported =
        lcd_export_new(&(LcdExportRequest){format, mode->timing, NULL, mode->hints}, NULL);
    if (exported == NULL)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdImport) again = lcd_import_new(exported->bytes, &error);
    g_assert_no_error(error);
    LcdTiming back = again->preferred->timing;
    g_assert_cmpint(ABS(back.clock_hz - mode->timing.clock_hz), <=, 5000);
    back.clock_hz = mode->timing.clock_hz;
    g_assert_true(lcd_timing_equal(&back, &mode->timing));
}

static void fuzz(GBytes *sample)
{
    const int rounds = g_test_slow() ? SLOW_ROUNDS : ROUNDS;
    g_autoptr(GRand) dice = g_rand_new_with_seed(g_test_slow() ? (guint32)g_test_rand_int() : SEED);
    int read = 0;
    for (int round = 0; round < rounds; round++) {
        g_autoptr(GString) data =
            g_string_new_len(g_bytes_get_data(sample, NULL), (gssize)g_bytes_get_size(sample));
        for (int edits = g_rand_int_range(dice, 0, MAX_EDITS); edits >= 0; edits--)
            edit(data, dice);
        g_autoptr(GBytes) bytes = g_bytes_new(data->str, data->len);
        g_autoptr(GError) error = NULL;
        g_autoptr(LcdImport) import = lcd_import_new(bytes, &error);
        if (import == NULL) {
            assert_is_text(error->message);
            continue;
        }
        check_mode(import, import->modes->pdata[round % import->modes->len],
                   round % LCD_EXPORT_COUNT);
        read++;
    }
    /* Both the readers' faults and their successes were reached. */
    g_assert_cmpint(read, >, 0);
    g_assert_cmpint(read, <, rounds);
}

static void test_text_samples(void)
{
    g_autofree char *path = lcd_test_source_path("tests/formats/samples");
    g_autoptr(GDir) folder = g_dir_open(path, 0, NULL);
    for (const char *name; (name = g_dir_read_name(folder)) != NULL;) {
        g_autoptr(GBytes) sample = lcd_sample_load(name);
        fuzz(sample);
    }
}

static void test_binary_edid(void)
{
    /* A CTA block with its timings from byte 4, and a DisplayID block with one of type VII. */
    static const guint8 heads[][8] = {{0x02, 3, 4, 0, 1, 1, 1, 1},
                                      {0x70, 0x20, 121, 0, 0, 0x22, 0, 100}};
    g_autoptr(GByteArray) edid =
        g_bytes_unref_to_array(lcd_sample_export(LCD_EXPORT_EDID, &lcd_sample_timing, NULL));
    edid->data[126] = G_N_ELEMENTS(heads);
    for (gsize i = 0; i < G_N_ELEMENTS(heads); i++) {
        guint8 block[128];
        memset(block, 3, sizeof block);
        memcpy(block, heads[i], sizeof heads[i]);
        g_byte_array_append(edid, block, sizeof block);
    }
    g_autoptr(GBytes) sample = g_bytes_new(edid->data, edid->len);
    fuzz(sample);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/fuzz/text", test_text_samples);
    g_test_add_func("/fuzz/binary-edid", test_binary_edid);
    return g_test_run();
}
