#include "cli/command.h"
#include "cli/output.h"
#include "core/base/json-write.h"
#include "core/pattern/faulty-picture.h"
#include "core/pattern/scene.h"
#include "formats/image/png-file.h"

#include <glib/gi18n.h>

#define MAX_SIDE 8192

/* What `pattern list` assumes when it is given no panel. */
static const LcdRaster usual_raster = {1920, 1080, .bits = 8, .channels = 2};

static const char *const support_ids[] = {
    [LCD_BOARD_DRAWS_EXACTLY] = "exact",
    [LCD_BOARD_DRAWS_REDUCED] = "reduced",
    [LCD_BOARD_CANNOT_DRAW] = "needs-video",
};

static void add_parameters(JsonBuilder *json, const LcdPatternKind *kind, int bits)
{
    lcd_json_begin_array(json, "parameters");
    for (int i = 0; i < lcd_pattern_kind_count_parameters(kind); i++) {
        const LcdPatternParameter parameter = lcd_pattern_parameter(kind, i, bits);
        json_builder_begin_object(json);
        lcd_json_add_string(json, "id", parameter.id);
        lcd_json_add_string(json, "title", parameter.title);
        lcd_json_add_int(json, "min", parameter.min);
        lcd_json_add_int(json, "max", parameter.max);
        lcd_json_add_int(json, "default", parameter.preset);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_pattern(JsonBuilder *json, const LcdPattern *pattern, LcdRaster raster)
{
    const LcdPatternKind *kind = lcd_pattern_kind(pattern);
    g_autofree char *usage = lcd_pattern_kind_usage(kind);
    json_builder_begin_object(json);
    lcd_json_add_string(json, "id", kind->id);
    lcd_json_add_string(json, "usage", usage);
    lcd_json_add_string(json, "group", lcd_pattern_group_id(kind->group));
    lcd_json_add_string(json, "title", kind->title);
    lcd_json_add_string(json, "purpose", kind->purpose);
    lcd_json_add_string(json, "fault", kind->fault);
    lcd_json_add_string(json, "assumption", kind->assumption);
    lcd_json_add_bool(json, "moves", lcd_pattern_moves(pattern));
    lcd_json_add_bool(json, "flashes", kind->flashes);
    lcd_json_add_string(json, "board", support_ids[lcd_scene_support(pattern, raster)]);
    add_parameters(json, kind, raster.bits);
    json_builder_end_object(json);
}

static void print_list_json(LcdRaster raster, int count)
{
    g_autoptr(JsonBuilder) json = json_builder_new();
    json_builder_begin_object(json);
    lcd_json_begin_array(json, "patterns");
    for (int i = 0; i < count; i++) {
        const LcdPattern pattern = lcd_pattern_preset(i, raster.bits);
        add_pattern(json, &pattern, raster);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
    lcd_print_json(json);
}

static void print_list_table(LcdRaster raster, int count)
{
    g_autoptr(LcdTable) table = lcd_table_new();
    lcd_table_add_row(table, _("Pattern"), _("Board"), _("Purpose"), NULL);
    for (int i = 0; i < count; i++) {
        const LcdPattern pattern = lcd_pattern_preset(i, raster.bits);
        const LcdPatternKind *kind = lcd_pattern_kind(&pattern);
        g_autofree char *usage = lcd_pattern_kind_usage(kind);
        lcd_table_add_row(table, usage,
                          lcd_board_support_label(lcd_scene_support(&pattern, raster)),
                          _(kind->purpose), NULL);
    }
    lcd_table_print(table);
}

static LcdExit run_list(LcdCall *call)
{
    g_autofree char *panel_name = NULL;
    const GOptionEntry options[] = {
        LCD_OPTION_PANEL(&panel_name),
        {NULL},
    };
    g_autoptr(GError) error = NULL;
    if (!lcd_call_parse(call, &error, options, NULL))
        return lcd_exit_for_error(error);
    g_autoptr(LcdPanel) panel = panel_name != NULL ? lcd_panel_find(panel_name, &error) : NULL;
    if (error != NULL)
        return lcd_exit_for_error(error);

    int count = 0;
    lcd_pattern_kinds(&count);
    (call->json ? print_list_json : print_list_table)(
        panel != NULL ? lcd_raster_for_panel(panel) : usual_raster, count);
    return LCD_EXIT_OK;
}

typedef struct {
    char *panel, *output, *width, *height, *frame;
    GStrv faults;
} RenderOptions;

static void render_options_clear(RenderOptions *options)
{
    g_free(options->panel);
    g_free(options->output);
    g_free(options->width);
    g_free(options->height);
    g_free(options->frame);
    g_strfreev(options->faults);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RenderOptions, render_options_clear)

static GArray *parse_faults(GStrv ids, const LcdPanel *panel, GError **error)
{
    g_autoptr(GArray) faults = g_array_new(FALSE, FALSE, sizeof(LcdLinkFault));
    for (; ids != NULL && *ids != NULL; ids++) {
        LcdLinkFault fault;
        if (!lcd_link_fault_parse(*ids, panel, &fault, error))
            return NULL;
        g_array_append_val(faults, fault);
    }
    return g_steal_pointer(&faults);
}

static void explain_fault(const LcdLinkFault *fault, const LcdPanel *panel)
{
    g_autofree char *title = lcd_link_fault_title(fault, panel);
    g_autofree char *pins = lcd_link_fault_pins(fault, panel);
    lcd_print_note("%s. %s", title, lcd_link_fault_cause(fault));
    if (pins != NULL)
        lcd_print_note(_("On the connector: %s"), pins);
}

static gboolean render(const char *name, const RenderOptions *options, GError **error)
{
    g_autoptr(LcdPanel) panel = lcd_panel_find(options->panel, error);
    if (panel == NULL)
        return FALSE;
    LcdRaster raster = lcd_raster_for_panel(panel);
    LcdPattern pattern;
    int frame = 0;
    if (!lcd_pattern_parse(name, raster.bits, &pattern, error) ||
        !lcd_option_int("--width", options->width, 1, MAX_SIDE, &raster.width, error) ||
        !lcd_option_int("--height", options->height, 1, MAX_SIDE, &raster.height, error) ||
        !lcd_option_int("--frame", options->frame, 0, G_MAXINT, &frame, error))
        return FALSE;
    g_autoptr(GArray) faults = parse_faults(options->faults, panel, error);
    if (faults == NULL)
        return FALSE;

    g_autoptr(LcdPicture) picture = lcd_picture_new(raster, lcd_samples_for_depth(raster.bits));
    lcd_picture_render(picture, &pattern, frame);
    lcd_picture_apply_faults(picture, panel, (LcdLinkFault *)faults->data, faults->len);
    if (!lcd_png_file_write(picture, options->output, error))
        return FALSE;

    if (lcd_pattern_kind(&pattern)->assumption != NULL)
        lcd_print_note("%s", _(lcd_pattern_kind(&pattern)->assumption));
    if (lcd_pattern_moves(&pattern) && options->frame == NULL)
        lcd_print_note(
            _("This pattern moves. The file holds its first frame; --frame picks another."));
    for (guint i = 0; i < faults->len; i++)
        explain_fault(&g_array_index(faults, LcdLinkFault, i), panel);
    return TRUE;
}

static LcdExit run_render(LcdCall *call)
{
    g_auto(RenderOptions) given = {0};
    const GOptionEntry options[] = {
        LCD_OPTION_PANEL(&given.panel),
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &given.output, N_("The file to write"),
         "OUT.png"},
        {"width", 0, 0, G_OPTION_ARG_STRING, &given.width, N_("Another width than the panel’s"),
         "PIXELS"},
        {"height", 0, 0, G_OPTION_ARG_STRING, &given.height, N_("Another height than the panel’s"),
         "PIXELS"},
        {"frame", 0, 0, G_OPTION_ARG_STRING, &given.frame,
         N_("The frame of a moving pattern, from 0"), "N"},
        {"fault", 0, 0, G_OPTION_ARG_STRING_ARRAY, &given.faults,
         N_("Draw it as seen through a faulty link, such as jeida-into-vesa; may be repeated"),
         "FAULT"},
        {NULL},
    };
    g_autoptr(GError) error = NULL;
    if (!lcd_call_parse(call, &error, options, NULL) ||
        !lcd_option_require("--panel", given.panel, &error) ||
        !lcd_option_require("-o", given.output, &error) ||
        !render(call->arguments[0], &given, &error))
        return lcd_exit_for_error(error);
    return LCD_EXIT_OK;
}

const LcdCommand lcd_pattern_commands[] = {
    {"pattern list", "[--panel PANEL]", N_("List the test patterns"), 0, 0, TRUE, run_list},
    {"pattern render", "NAME --panel PANEL -o OUT.png", N_("Write a test pattern as a PNG file"), 1,
     1, FALSE, run_render},
    {NULL},
};
