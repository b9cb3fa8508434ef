#include "core/base/file.h"
#include "core/panel/panel-search.h"
#include "panel/edits.h"

#define MINE "id=\"mine\"; model=\"XY123-A1\""

static void assert_finds(const char *name, const char *id)
{
    g_autoptr(LcdPanel) panel = lcd_test_panel(name);
    g_assert_cmpstr(panel->id, ==, id);
}

static void assert_refuses(const char *name, const char *reason)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(lcd_panel_find(name, &error));
    lcd_assert_contains(error->message, reason);
}

static void test_find(void)
{
    g_free(lcd_test_install("vendor/any name.json", "m190cge-l20", MINE));
    assert_finds("M215HGE-L31", "m215hge-l31");
    assert_finds("m215hw01 V7", "m215hw01-v7");
    assert_finds("M215HW01V7", "m215hw01-v7");
    assert_finds("auo,g101evn010", "g101evn010");
    assert_finds("mine", "mine");
    assert_finds("xy123-a1", "mine");
    assert_refuses("m215hge-l21", "Did you mean m215hge-l31?");
    assert_refuses("", "panel list");

    g_free(lcd_test_install("twin.json", "m190cge-l20", "id=\"twin\"; model=\"XY123 A1\""));
    assert_refuses("XY123-A1", "Give an id: mine, twin");
}

static void test_broken_files_hide_nothing(void)
{
    g_free(lcd_test_install("mine.json", "m190cge-l20", MINE));
    g_free(lcd_test_install("hot.json", "m190cge-l20", "id=\"hot\"; supply.volts.max=12"));
    g_free(lcd_test_install("a-twin.json", "m215hge-l31", MINE));
    g_autofree char *cut = lcd_panel_user_path("cut");
    g_assert_true(lcd_file_store(cut, "{\"id\": ", -1, NULL));

    g_autoptr(LcdTestRun) run = lcd_test_cli("panel list --json");
    g_assert_cmpint(run->status, ==, 0);
    g_assert_cmpstr(lcd_test_json_string(run->json, "panels.m315djj-q01.vendor"), ==, "Innolux");
    g_assert_cmpfloat(lcd_test_json_number(run->json, "panels.mine.hactive"), ==, 1440);
    g_assert_null(lcd_test_json(run->json, "panels.hot"));
    g_assert_nonnull(lcd_test_json(run->json, "skipped.2.file"));
    lcd_assert_contains(run->err, "cut.json: Broken JSON");
    lcd_assert_contains(run->err, "a-twin.json: The id “mine” already belongs to");
    assert_finds("mine", "mine");
    assert_refuses("hot", "12 V is above the absolute maximum, 6 V");
}

static void test_built_in_ids(void)
{
    g_free(lcd_test_install("m215hge-l31.json", "m315djj-q01", "id=\"m215hge-l31\""));
    g_free(lcd_test_install("done.json", "b101aw03",
                            "link.channels=1; supply.volts={\"min\": 3, \"max\": 3.6}"));
    g_autoptr(LcdPanel) kept = lcd_test_panel("m215hge-l31");
    g_assert_cmpfloat(kept->supply.volts.max, ==, 5.5);
    g_autoptr(LcdPanel) completed = lcd_test_panel("B101AW03");
    g_assert_true(lcd_panel_can_be_powered(completed, NULL));

    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    g_assert_true(lcd_panel_library_lookup(library, "m215hge-l31")->built_in);
    g_assert_false(lcd_panel_library_lookup(library, "b101aw03")->built_in);
    g_assert_cmpuint(library->problems->len, ==, 1);
}

static char *save(const char *edits, const char *old_path, GError **error)
{
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    g_autoptr(JsonNode) document = lcd_test_edited("m190cge-l20", edits);
    return lcd_panel_library_save(library, document, old_path, error);
}

static void assert_not_saved(const char *edits, const char *old_path, const char *reason)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(save(edits, old_path, &error));
    lcd_assert_contains(error->message, reason);
}

static void test_save(void)
{
    g_autofree char *path = save(MINE, NULL, NULL);
    g_autofree char *newer = lcd_test_install("newer.json", "m190cge-l20", "format_version=2");
    assert_not_saved(MINE, NULL, "already belongs to");
    assert_not_saved("", path, "a built-in panel");
    assert_not_saved("id=\"newer\"", NULL, "newer.json");
    assert_not_saved(MINE "; supply.volts.max=12", path, "absolute maximum");
    assert_refuses(newer, "newer LCDbench");
    assert_finds(path, "mine");

    g_autofree char *same = save("id=\"renamed\"", path, NULL);
    g_assert_cmpstr(same, ==, path);
    assert_finds("renamed", "renamed");
    assert_refuses("mine", "Unknown panel");
}

static void test_search(void)
{
    static const char *const cases[][2] = {
        {"m215 hge", "m215hge-l31"},
        {"M215HGE–L31", "m215hge-l31"},
        {"M215HGE-L31 Rev.C1", "m215hge-l31"},
        {"Innolux M215HGE-L21", "m215hge-l31"},
        {"M215HW01 V.7", "m215hw01-v7"},
        {"auo m215", "m215hw01-v7"},
        {"m215", "m215hw01-v7, m215hge-l31"},
        {"3840×2160", "m315djj-q01"},
        {"G070ACE-LH3 C2", "g070ace-lh3"},
        {"g070ace-x", "g070ace-l01, g070ace-lh3"},
        {"CM-J0E20-1-6-C-TN-2-NP-A-93I-0042", "m190cge-l20"},
        {"27C1A0093J10042", "m190cge-l20, m215hge-l31"},
        {"nothing \xff like it", ""},
    };
    g_autoptr(LcdPanelLibrary) library = lcd_panel_library_load();
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GPtrArray) found = lcd_panel_search(library, cases[i][0]);
        g_autofree char *ids = lcd_panel_join_ids(found);
        g_assert_cmpstr(ids, ==, cases[i][1]);
    }
    g_autoptr(GPtrArray) all = lcd_panel_search(library, " ");
    g_assert_cmpuint(all->len, ==, library->entries->len);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/library/find", test_find);
    g_test_add_func("/library/broken-files", test_broken_files_hide_nothing);
    g_test_add_func("/library/built-in-ids", test_built_in_ids);
    g_test_add_func("/library/save", test_save);
    g_test_add_func("/library/search", test_search);
    return g_test_run();
}
