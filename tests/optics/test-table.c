#include "core/base/error.h"
#include "core/base/json-write.h"
#include "core/optics/optics-plan.h"
#include "formats/optics/optics-paste.h"
#include "formats/optics/optics-table.h"
#include "support/test.h"

#define FUZZ_SEED 20
#define FUZZ_ROUNDS 300

/* The readings as JSON, or the error. */
static char *describe(const LcdOpticsSheet *sheet, const GError *error)
{
    g_autoptr(JsonNode) json = lcd_optics_sheet_to_json(sheet);
    return error ? g_strdup(error->message) : lcd_json_to_line(json);
}

static char *parse(const char *text, GPtrArray *warnings)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("g215hcj-lh1", NULL);
    g_autoptr(GPtrArray) unwanted = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    LcdOpticsSheet sheet;
    const gboolean parsed =
        lcd_optics_table_parse(text, panel, &sheet, warnings ? warnings : unwanted, &error);
    g_assert_true(parsed == (error == NULL));
    return describe(&sheet, error);
}

static void test_layouts_read_alike(void)
{
    static const char *const tables[] = {
        "reading,value\nwhite 1,1250\nwhite 5,1400.5\nblack,1.4\nwhite-x,0.313\nwhite-y,0.329",
        "L(1),1250\nLc,1400.5\nL0,1.4\nWx,0.313\nWy,0.329",
        ("Unit 7, bench 2\nDate;21.12.2026\n\nPattern;Point;Y;x;y\nWHITE;P1;1.250;;\n"
         "White;centre;1.400,5;0,313;0,329\n;;;;\nBlack;5;1,400;;"),
        "Point\tWhite (cd/m²)\tBlack [nits]\tWx\tWy\n1\t1,250\t9\t\t\n5\t1,400.5\t1.4\t.313\t.329",
        "point,luminance,x,y\n1,\"1,250\",0.3,0.3\n5,1400.5 cd/m2,0.313,0.329\nblack,1.4",
        "PATTERN,POINT,VALUE,X,Y\nwhite,1,1.25E+03\nwhite,5,1 400.5,0.313,0.329\nblack,,1.4,n/a,-",
        "white,1,1250\nwhite,5,1400.5\nblack,,1.4\n# colour\nWhite x,0.313\nWhite y,0.329",
    };
    for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
        g_autofree char *readings = parse(tables[i], NULL);
        g_assert_cmpstr(readings, ==,
                        "{\"white-x\": 0.313, \"white-y\": 0.329, \"white 1\": 1250, "
                        "\"white 5\": 1400.5, \"black\": 1.4}");
    }
}

static void test_faults_name_their_line(void)
{
    static const struct {
        const char *table, *message;
    } cases[] = {
        {"white 5,250\nblack,0", "Line 2: Black is 0 cd/m², but a luminance must be above zero"},
        {"white 3,-1", "Line 1: White, point 3 is -1 cd/m²"},
        {"white 5,250\nwhite 5,251", "given twice"},
        {"white 10,250", "from 1 to 9"},
        {"white 5;1,400", "ambiguous"},
        {"reading,value\nblack,0,25", "semicolons"},
        {"white 5,250,5", "semicolons"},
        {"reading,value\nblack,dark", "“dark” is not a number"},
        {"reading,value,unit\nrise,3500,µs", "must be given in ms"},
        {"white 5,73 fL", "must be given in cd/m²"},
        {"Wx,3.13", "at most 1"},
        {"a,b\n1,2", "No readings"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *message = parse(cases[i].table, NULL);
        lcd_assert_contains(message, cases[i].message);
    }
}

static void test_a_mistyped_row_is_named(void)
{
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autofree char *readings = parse("reading,value\nwhite 5,250\nblakc,0.25", warnings);
    g_assert_cmpstr(readings, ==, "{\"white 5\": 250}");
    g_assert_cmpuint(warnings->len, ==, 1);
    lcd_assert_contains(warnings->pdata[0], "Line 3 was passed over: “blakc”");
}

static char *paste(const char *text, guint step, guint first)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("m215hge-l31", NULL);
    g_autoptr(GArray) plan = lcd_optics_plan(panel);
    const GArray *readings = g_array_index(plan, LcdOpticsStep, step).readings;
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    LcdOpticsSheet sheet;
    lcd_optics_sheet_clear(&sheet);
    const int count = lcd_optics_paste(text, panel, &g_array_index(readings, LcdReading, first),
                                       readings->len - first, &sheet, warnings, &error);
    g_assert_cmpint(count, ==, lcd_optics_sheet_count(&sheet));
    g_assert_true((count == 0) == (error != NULL));
    return describe(&sheet, error);
}

static void test_pasting(void)
{
    static const struct {
        const char *text;
        guint step, first;
        const char *outcome;
    } cases[] = {
        {"201,5\t\t203\r\n204\r\n", 0, 0,
         "{\"white 1\": 201.5, \"white 3\": 203, \"white 4\": 204}"},
        {"Place instrument on spot\n Result is XYZ: 237.500000 250.000000 272.250000, D50 Lab: "
         "1 2 3\nHit ESC\n Result is XYZ: 1.0 240.0 1.0, Yxy: 240 0.3 0.3\n",
         0, 4,
         "{\"white-x\": 0.312603, \"white-y\": 0.329056, \"white 5\": 250, \"white 6\": 240}"},
        {" Result is XYZ: 64 33 3, D50\n Result is XYZ: 30 60 10, D50", 2, 0,
         "{\"red-x\": 0.64, \"red-y\": 0.33, \"green-x\": 0.3, \"green-y\": 0.6}"},
        {"black\t0,25\n", 0, 0, "{\"black\": 0.25}"},
        {"1\n2\n", 0, 8, "more readings than fields"},
        {"250\n0\n", 0, 0, "above zero"},
        {"Spot read failed due to misread\n Result is XYZ: 1 1 1, ", 0, 0, "failed reading"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *outcome = paste(cases[i].text, cases[i].step, cases[i].first);
        lcd_assert_contains(outcome, cases[i].outcome);
    }
}

/* Whatever the damage, parse() and paste() see either readings or an error. */
static void test_damaged_text(void)
{
    static const char pieces[] = "0159,.;\t\n\"-eL( ";
    g_autoptr(GRand) random = g_rand_new_with_seed(FUZZ_SEED);
    for (int round = 0; round < FUZZ_ROUNDS; round++) {
        char text[] = "pattern,point,Y,x,y\nwhite,5,250.5,0.3,0.3\ngtg 0-31,,9\n";
        for (int hits = g_rand_int_range(random, 1, 8); hits > 0; hits--)
            text[g_rand_int_range(random, 0, sizeof text - 1)] =
                pieces[g_rand_int_range(random, 0, sizeof pieces - 1)];
        g_free(parse(text, NULL));
        g_free(paste(text + g_rand_int_range(random, 0, sizeof text - 1), 0, 0));
    }
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/optics/table/layouts-read-alike", test_layouts_read_alike);
    g_test_add_func("/optics/table/faults-name-their-line", test_faults_name_their_line);
    g_test_add_func("/optics/table/a-mistyped-row-is-named", test_a_mistyped_row_is_named);
    g_test_add_func("/optics/pasting", test_pasting);
    g_test_add_func("/optics/damaged-text", test_damaged_text);
    return g_test_run();
}
