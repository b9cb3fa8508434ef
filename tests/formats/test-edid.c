#include "formats/samples.h"

#include "formats/timing/edid.h"

#include <string.h>

#define BLOCK 128

static char *corpus_file(GHashTable *row)
{
    g_autofree char *name = g_strconcat("edid/", g_hash_table_lookup(row, "file"), NULL);
    return lcd_test_corpus_path(name);
}

static char *describe_row(GHashTable *row)
{
    static const char *const columns[] = {"clock_hz", "hactive", "hfront", "hsync",
                                          "hback",    "vactive", "vfront", "vsync",
                                          "vback",    "hpol",    "vpol"};
    GString *text = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(columns); i++)
        g_string_append_printf(text, "%s%s", i > 0 ? " " : "",
                               (const char *)g_hash_table_lookup(row, columns[i]));
    if (g_str_equal(g_hash_table_lookup(row, "interlaced"), "1"))
        g_string_append(text, " i");
    return g_string_free(text, FALSE);
}

/* NULL for an EDID that should give no warning. */
static const char *expected_warning(GHashTable *row)
{
    static const char *const warnings[][2] = {
        {"interlaced", "is interlaced"},
        {"border", "back porches of 48 and 60"},
        {"negative-back-porch", "negative (H -32"},
        {"composite-sync", "composite sync"},
        {"missing-extension", "1 announced, 0 there"},
        {"repeated-dump", "repeats the EDID"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(warnings); i++) {
        if (g_str_equal(g_hash_table_lookup(row, "note"), warnings[i][0]))
            return warnings[i][1];
    }
    return g_str_equal(g_hash_table_lookup(row, "ext_tags"), "00") ? "extension tag 0x00" : NULL;
}

static void test_corpus_matches_its_index(void)
{
    g_autoptr(GPtrArray) rows = lcd_sample_corpus_table("edid/index.tsv");
    if (rows == NULL)
        return;
    g_assert_cmpuint(rows->len, ==, 50);
    for (guint i = 0; i < rows->len; i++) {
        g_autofree char *path = corpus_file(rows->pdata[i]);
        g_autoptr(GBytes) bytes = lcd_file_read(path, LCD_MIB, NULL);
        g_autofree char *result = lcd_sample_import(bytes);
        g_auto(GStrv) parts = g_strsplit(result, "\n", 2);
        g_autofree char *expected = describe_row(rows->pdata[i]);
        g_assert_cmpstr(parts[0], ==, expected);
        if (expected_warning(rows->pdata[i]) != NULL)
            lcd_assert_contains(result, expected_warning(rows->pdata[i]));
        else
            g_assert_cmpstr(parts[1], ==, NULL);
    }
}

static char *describe_all(GBytes *bytes)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdImport) import = lcd_import_new(bytes, &error);
    if (import == NULL)
        return g_strdup(error->message);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < import->modes->len; i++) {
        const LcdImportMode *mode = import->modes->pdata[i];
        g_autofree char *figures = lcd_sample_describe(&mode->timing);
        g_string_append_printf(text, "%s%s\n", figures, mode == import->preferred ? " *" : "");
    }
    return g_string_free(text, FALSE);
}

/* This holds the timings of the CTA and DisplayID blocks to an independent decoder. */
static void test_every_timing_agrees_with_edid_decode(void)
{
    g_autoptr(GPtrArray) rows = lcd_sample_corpus_table("edid/index.tsv");
    if (rows == NULL || !lcd_test_has_program("edid-decode"))
        return;
    for (guint i = 0; i < rows->len; i++) {
        g_autofree char *path = corpus_file(rows->pdata[i]);
        g_autoptr(GBytes) binary = lcd_file_read(path, LCD_MIB, NULL);
        g_autofree char *text =
            lcd_sample_run("edid-decode --skip-hex-dump '%s' | grep -A2 ' DTD[ 0-9]*:'", path);
        g_autoptr(GBytes) decoded = g_bytes_new(text, strlen(text));
        g_autofree char *ours = describe_all(binary);
        g_autofree char *theirs = describe_all(decoded);
        g_assert_cmpstr(ours, ==, theirs);
    }
}

/* A base block, and a CTA block with one more timing and rows of zeros that dumps fold into "*". */
static GBytes *make_two_blocks(void)
{
    static const guint8 cta[] = {0x02, 0x03, 0x04, 0x00, 0x01, 0x1d, 0x00, 0x72, 0x51, 0xd0, 0x1e,
                                 0x20, 0x6e, 0x28, 0x55, 0x00, 0x2f, 0x2a, 0x00, 0x00, 0x00, 0x1e};
    g_autoptr(GBytes) base = lcd_sample_export(LCD_EXPORT_EDID, &lcd_sample_timing, NULL);
    guint8 edid[2 * BLOCK] = {0};
    memcpy(edid, g_bytes_get_data(base, NULL), BLOCK);
    /* A text column that looks like hex, and one that opens a comment. */
    memcpy(edid + 32, (const char[]){'a', 'b', ' ', '/', '*'}, 5);
    edid[BLOCK - 2] = 1;
    edid[BLOCK - 1] = 0;
    memcpy(edid + BLOCK, cta, sizeof cta);
    for (int i = 0; i < 2 * BLOCK; i++)
        edid[i | (BLOCK - 1)] -= (i + 1) % BLOCK != 0 ? edid[i] : 0;
    return g_bytes_new(edid, sizeof edid);
}

static void test_dumps(void)
{
    // NOLINTBEGIN(bugprone-suspicious-missing-comma): long commands span lines
    static const char *const commands[] = {
        "xxd",
        "xxd -a",
        "xxd -u -g1",
        "xxd -e",
        "xxd -c4",
        "xxd -p",
        "xxd -p -c256",
        "xxd -p -c1",
        "xxd -i",
        "hexdump",
        "hexdump -C",
        "hexdump -x",
        "od -tx1",
        "od -x",
        "od -Ad -tx1",
        "od -Ax -tx1z",
        "od -An -v -tx1z",
        "edid-decode",
        "xxd | sed '1s/^00000000: //'",
        "od -tx1 | sed '1s/^0000000 //'",
        "xxd -p -c16 | sed 's/^/\\t\\t/; 1i\\\\tEDID:' && echo '\tBorderDimensions: 4'",
        "xxd -p -c16 | sed 's/^/[  9.100] (II) modeset(0): \\t/'",
        "xxd -p -c16 | sed 's/^/> /; 9iBlock 1:'",
        "xxd -p -c16 | sed 's/../\\\\x&/g; s/.*/\"&\"/'",
        "xxd -g1 | cut -c7- | sed '1i\\     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    "
        "0123456789abcdef'",
        "xxd -i | sed 's/0x0\\(.\\)/0x\\1/g; s|$| /* 0xab */ // 0xcd|; 1iconst u8 edid[256] = {' "
        "&& echo '};'",
        "xxd -p -c25 | sed 's/../&,/g; 1s/^/\"EDID\"=hex:/; $!s/$/\\\\/; $s/,$//' && echo "
        "'\"Other\"=hex:01,02'",
        "xxd -p -c128 | sed 's/../&,/g; s/,$//; 1s/^/\"0\"=hex:/; 2s/^/\"1\"=hex:/'",
    };
    // NOLINTEND(bugprone-suspicious-missing-comma)
    if (!lcd_test_has_program("xxd") || !lcd_test_has_program("hexdump") ||
        !lcd_test_has_program("edid-decode"))
        return;
    g_autoptr(GBytes) binary = make_two_blocks();
    g_autofree char *path = lcd_sample_write("edid.bin", binary);
    for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
        g_autofree char *text = lcd_sample_run("(%s) < '%s'", commands[i], path);
        lcd_sample_assert_reads(text, LCD_SAMPLE);
        g_autoptr(GBytes) dump = g_bytes_new(text, strlen(text));
        g_autofree char *all = describe_all(dump);
        g_assert_cmpstr(all, ==, LCD_SAMPLE " *\n74250000 1280 110 40 220 720 5 5 20 P P\n");
    }
}

static void test_damaged_dumps(void)
{
    static const char *const cases[][2] = {
        {"xxd | sed '2s/ ff10/ ff11/'", LCD_SAMPLE "\nEDID block 0 has a bad checksum"},
        {"xxd | sed 3d", "error: Line 2: The EDID is cut short: it has 32 of"},
        {"xxd | head -12", LCD_SAMPLE "\nAn extension block is missing"},
        {"xxd -g1 | cut -c7- | sed '4s/ 01 / XX /'", "error: Line 4: “XX” marks a byte"},
        {"xxd -p -c16 | sed 'H; 1h; $!d; g; p; s/023a80/011d80/'", "error: The file is ambiguous"},
    };
    if (!lcd_test_has_program("xxd"))
        return;
    g_autoptr(GBytes) binary = make_two_blocks();
    g_autofree char *path = lcd_sample_write("edid.bin", binary);
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = lcd_sample_run("(%s) < '%s'", cases[i][0], path);
        lcd_sample_assert_says(text, cases[i][1]);
    }
}

static void test_erased_memory_is_no_edid(void)
{
    g_autoptr(GBytes) erased = g_bytes_new_take(memset(g_malloc(BLOCK), 0xff, BLOCK), BLOCK);
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_edid_decode(erased, &error));
    lcd_assert_contains(error->message, "No EDID");
}

/* The expected figures are those that edid-decode prints. */
static void test_description(void)
{
    g_autofree char *path = lcd_test_corpus_path("edid/sam105c-033fbb8d95c6.bin");
    if (path == NULL)
        return;
    g_autoptr(GBytes) bytes = lcd_file_read(path, LCD_MIB, NULL);
    g_autoptr(LcdEdid) edid = lcd_edid_import(bytes, NULL);
    g_assert_cmpstr(edid->vendor, ==, "SAM");
    g_assert_cmpuint(edid->product, ==, 0x105c);
    g_assert_cmpuint(edid->serial, ==, 1129854529);
    g_assert_cmpint(edid->year * 100 + edid->week, ==, 202048);
    g_assert_cmpstr(edid->name, ==, "LC27G7xT");
    g_assert_cmpint(edid->bits, ==, 10);
    g_assert_cmpint(edid->width_mm, ==, 597);
    g_assert_cmpfloat_with_epsilon(edid->chromaticity[LCD_PRIMARY_GREEN].y, 0.6503, 0.0001);
    g_assert_cmpint(edid->refresh_hz.max, ==, 240);
    g_assert_cmpint(edid->line_rate_hz.min, ==, 358000);
    g_assert_cmpint(edid->clock_hz.max, ==, 980000000);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/edid/corpus", test_corpus_matches_its_index);
    g_test_add_func("/edid/every-timing", test_every_timing_agrees_with_edid_decode);
    g_test_add_func("/edid/dumps", test_dumps);
    g_test_add_func("/edid/damaged-dumps", test_damaged_dumps);
    g_test_add_func("/edid/erased", test_erased_memory_is_no_edid);
    g_test_add_func("/edid/description", test_description);
    return g_test_run();
}
