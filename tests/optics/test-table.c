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

typedef struct {
    const char *table, *readings;
    const char *warning; /* the first; NULL if there must be none */
} Case;

static void assert_cases(const Case *cases, gsize count)
{
    for (const Case *item = cases; item < cases + count; item++) {
        g_test_message("%s", item->table);
        g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
        g_autofree char *readings = parse(item->table, warnings);
        g_assert_cmpstr(g_strdelimit(readings, "\"", '\''), ==, item->readings);
        if (item->warning == NULL)
            g_assert_cmpstr(warnings->len ? warnings->pdata[0] : NULL, ==, NULL);
        else
            lcd_assert_contains(warnings->len ? warnings->pdata[0] : "", item->warning);
    }
}

static void test_a_unit_counts_wherever_it_stands(void)
{
    static const Case cases[] = {
        {"Tr,0.021 s", "{'rise': 21}"},
        {"Tr,0.021,sec", "{'rise': 21}"},
        {"Tr [µs],21000", "{'rise': 21}"},
        {"rise_time_s,0.021", "{'rise': 21}"},
        {"Item,Time in s\nTr,0.021", "{'rise': 21}"},
        {"Item,Unit,Measured\nTr,[us],21000", "{'rise': 21}"},
        {"Item,Value,Remark\nTr,0.021,s", "{'rise': 21}"},
        {"Rise,Fall\ns,ms\n0.021,12", "{'rise': 21, 'fall': 12}"},
        {"Rise,Unit,Fall,Unit\n21,ms,0.012,s", "{'rise': 21, 'fall': 12}"},
        {"Response time (s)\nTr,0.021", "{'rise': 21}"},
        {"Units: s and mcd/m2\nTr,0.021\nblack,1500", "{'black': 1.5, 'rise': 21}"},
        {"Luminance (mcd/m²)\nBlack\n5,1500", "{'black': 1.5}"},
        {"Black (mcd/m²)\n5,1500\nWhite\n5,1400", "{'white 5': 1400, 'black': 1.5}"},
        {"Point,White (nit),Black (mcd/m2)\n5,1400,1500", "{'white 5': 1400, 'black': 1.5}"},
        {"Site: Tampa, FL\nDelay (µs)\nLc,900\nTr,21", "{'white 5': 900, 'rise': 21}"},
        {"Operator,FL\nLc,900", "{'white 5': 900}"},
        {"AC,40 mV\nDC,2,V", "{'flicker-ac': 0.04, 'flicker-dc': 2}"},
    };
    assert_cases(cases, G_N_ELEMENTS(cases));
    /* A foot-lambert is 1/π candela per square foot: 3.426259 cd/m². */
    g_autofree char *readings = parse("Point,Luminance (fL)\n5,100", NULL);
    lcd_assert_contains(readings, "\"white 5\": 342.6259");
}

static void test_columns(void)
{
    static const Case cases[] = {
        {"Point,X (mm),Y (mm),Lv\n5,238,1340,900", "{'white 5': 900}", "column 2, “X (mm)”"},
        {"Point,X,Y,Lv\n5,0,0,900", "{'white 5': 900}", "column 2, “X”"},
        {"Point,X [in],Y [in],Lv\n5,9,5,900", "{'white 5': 900}", "“X [in]”"},
        {"Point,White,Temperature\n5,900,25", "{'white 5': 900}", "column 3, “Temperature”"},
        {"Item,Min.,Typ.,Max.,Actual\nLc,1120,1400,,900", "{'white 5': 900}"},
        {"Item,Spec value,Measured value\nLc,1120,900\nTr,18,", "{'white 5': 900}"},
        {"No.,Item,Value,Result\n1,Lc,900,bad", "{'white 5': 900}"},
        {"Point,Lw,Lb\n5,900,1.5", "{'white 5': 900, 'black': 1.5}"},
        {"Point,Module,BLU\n2,900,30000", "{'white 2': 900, 'backlight 2': 30000}"},
        {"Point,White,Black\n1,900,1.5", "{'white 1': 900}", "only at the centre"},
        {"Colour,X,Y,Z\nWhite,300,330,370", "{'white-x': 0.3, 'white-y': 0.33, 'white 5': 330}"},
    };
    assert_cases(cases, G_N_ELEMENTS(cases));
}

static void test_the_names_in_the_datasheets(void)
{
    static const Case cases[] = {
        {"Center Luminance of White (Center of Screen),900", "{'white 5': 900}"},
        {"Central Luminance,900,[cd/m2]", "{'white 5': 900}"},
        {"White Luminance ( Center ),900", "{'white 5': 900}"},
        {"Raising Time (TrR),4\nTrF,2\nRaising + Falling,6",
         "{'rise': 4, 'fall': 2, 'response-total': 6}"},
        {"Contrast Ratio (CR),900:1\nδW,80", "{'contrast': 900, 'uniformity': 80}"},
        {"Luminance Uniformity [%],80\nCrosstalk (in 60Hz),1",
         "{'uniformity': 80, 'crosstalk': 1}"},
        {"T%,2.7\nδT,1", "{'transmittance-mean': 2.7, 'transmittance-variation': 1}"},
        {"T_GTG_AVE,9", "{'gray-to-gray': 9}"},
        {("Item,,Symbol,Typ.,Measured,Unit\nColor "
          "Chromaticity,Red,Rx,0.652,0.64,-\n,,Ry,0.338,0.33\n"
          "Contrast Ratio,,CR\nResponse Time,,T_R,13,14,ms\n,,T_F,12,11\nWhite "
          "Variation,,W,80,77,%"),
         "{'red-x': 0.64, 'red-y': 0.33, 'rise': 14, 'fall': 11, 'uniformity': 77}"},
        {"Lc,900\nContrast 850", "{'white 5': 900, 'contrast': 850}"},
        {"Haze,25\nLc,900", "{'white 5': 900}", "Line 1 was passed over: “Haze”"},
        {"Module,1400\nblack,1", "{'black': 1}", "“Module”"},
        {"Pattern,Lv\nGray 0,1\nGray 63,90\nGray 255,900", "{'white 5': 900, 'black': 1}",
         "“Gray 63”"},
    };
    assert_cases(cases, G_N_ELEMENTS(cases));
}

static void test_points_and_sections(void)
{
    static const Case cases[] = {
        {"#,nits\n1,910\n2,920", "{'white 1': 910, 'white 2': 920}"},
        {"Nr.;Leuchtdichte\n1;910,5", "{'white 1': 910.5}"},
        {"L1,L2\n910,920", "{'white 1': 910, 'white 2': 920}"},
        {"Point,1,2,3\nWhite,910,920,930", "{'white 1': 910, 'white 2': 920, 'white 3': 930}"},
        {"Location,Lv\nUpper right,930\nleft centre,940", "{'white 3': 930, 'white 4': 940}"},
        {"White\n11,12,13\n14,15,16\n17,18,19",
         ("{'white 1': 11, 'white 2': 12, 'white 3': 13, 'white 4': 14, 'white 5': 15, 'white 6': "
          "16, 'white 7': 17, 'white 8': 18, 'white 9': 19}")},
        {"From,To,Time (s)\n0,0,0\n255,0,0.02", "{'transition 255-0': 20}"},
        {"from\\to,0,31,63\n31,7,0,8", "{'transition 31-0': 7, 'transition 31-63': 8}"},
        {"2. Black field after warm-up\nOperator: JD\nPoint,Lv\n5,1.5", "{'black': 1.5}"},
        {"Pattern,Black\nPoint,Lv\n5,1.5\nUniformity\n1,900", "{'white 1': 900, 'black': 1.5}"},
        {"# Blue\nPoint,Lv,x,y\n5,90,0.15,0.05", "{'blue-x': 0.15, 'blue-y': 0.05}", "“Lv”"},
        {"Bare backlight\nL1,30000", "{'backlight 1': 30000}"},
    };
    assert_cases(cases, G_N_ELEMENTS(cases));
}

static void test_every_reading_is_written_and_read_back(void)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find("g215hcj-lh1", NULL);
    LcdOpticsSheet sheet;
    lcd_optics_sheet_clear(&sheet);
    LcdReading reading = {0};
    do
        g_assert_true(lcd_optics_sheet_set(
            &sheet, reading,
            MIN(2 + reading.quantity / 4.0, lcd_quantity_info(reading.quantity)->highest), NULL));
    while (lcd_reading_advance(&reading));
    g_autofree char *csv = lcd_optics_table_write(panel, &sheet);
    g_autofree char *written = describe(&sheet, NULL);
    g_autofree char *read = parse(csv, NULL);
    g_assert_cmpstr(read, ==, written);
}

static void test_faults_name_their_line(void)
{
    static const struct {
        const char *table, *message;
    } cases[] = {
        {"white 5,250\nblack,0", "Line 2: Black is 0 cd/m², but a luminance must be above zero"},
        {"white 3,-1", "Line 1: White, point 3 is -1 cd/m²"},
        {"Colour,X,Y,Z\nRed,-64,-33,-3", "Line 2: Y is -33 cd/m², but a luminance must be above"},
        {"Colour,X,Y,Z\nGreen,30,60,10\nBlue,0,0,0", "Line 3: Y is 0 cd/m²"},
        {"Colour,X,Y,Z\nRed,-64,33,-3", "at most 1"},
        {"white 5,250\nwhite 5,251", "given twice"},
        {"white 10,250", "from 1 to 9"},
        {"white 5;1,400", "ambiguous"},
        {"reading,value\nblack,0,25", "semicolons"},
        {"white 5,250,5", "semicolons"},
        {"reading,value\nblack,dark", "“dark” is not a number"},
        {"fall,5,1", "semicolons"},
        {"Lc,1120,900", "“1120” is not a point of “Lc”"},
        {"Point,Luminance\n0,1300\n1,1310", "Line 2: “0 1300” needs a point from 1 to 9"},
        {"Spot,Brightness [lx]\n5,1400", "“lx” is not a unit that converts to cd/m²"},
        {"White in lux\nPoint,Value\n5,1400", "“lux” is not a unit"},
        {"Rise time (ticks),3", "“ticks” is not a unit that converts to ms"},
        {"Item,Value (ticks)\nTr,3", "“ticks” is not a unit"},
        {"Tr,3,frames", "“frames” is not a unit"},
        {"Item,Value (%)\nFlicker,1", "“%” is not a unit that converts to dB"},
        {"contrast,60 dB", "“dB” is not a unit that converts to a plain number"},
        {"Tr (s),3,ms", "two units, “s” and “ms”"},
        {"AC,0.4 V\nDC,800", "Only one of the two flicker levels"},
        {"δT,0.6", "must be above 1"},
        {"Point,Lv,Lv\n5,1400,900", "ambiguous whether “Lv” or “Lv”"},
        {"Point,Luminance,Luminance aged\n5,1400,900", "or “Luminance aged”"},
        {"Point,White 1,White 2\n5,1400,900", "ambiguous whether"},
        {"Item,Measured,Actual\nLc,1400,900", "ambiguous whether"},
        {"Item,Min,Typ\nLc,1120,1400", "column 2, “Min”, was passed over"},
        {"Point,Left unit,Right unit\n5,1400,900", "“Left unit”, was passed over"},
        {"Gray 127\nPoint,Luminance\n5,1400", "“Gray 127” is not a known reading"},
        {"1300,1310,1320\n1330,1400,1340\n1350,1360,1370", "no name or heading says"},
        {"from,to,ms\n0,32,9", "two of the levels"},
        {"white 0-31,1400", "two of the levels"},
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
        {" Result is XYZ: -64 -33 -3, D50", 2, 0, "Y is -33 cd/m²"},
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
        char text[] = "pattern,point,Y,x,y\nwhite,5,250.5,0.3,0.3\ngtg 0-31,,9\nWhite (fL)\n"
                      "70,71,72\n73,74,75\n76,77,78\nfrom/to,0,31,63\n31,7,,8\n#,X,Y,Z\n1,3,3,4\n";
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
    g_test_add_func("/optics/table/units", test_a_unit_counts_wherever_it_stands);
    g_test_add_func("/optics/table/columns", test_columns);
    g_test_add_func("/optics/table/datasheet-names", test_the_names_in_the_datasheets);
    g_test_add_func("/optics/table/points-and-sections", test_points_and_sections);
    g_test_add_func("/optics/table/round-trip", test_every_reading_is_written_and_read_back);
    g_test_add_func("/optics/pasting", test_pasting);
    g_test_add_func("/optics/damaged-text", test_damaged_text);
    return g_test_run();
}
