#include "formats/timing/import.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "formats/timing/edid.h"
#include "formats/timing/linux-names.h"
#include "formats/timing/readers.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_LISTED_MODES 40
#define MAX_LISTED_WARNINGS 10

#define COMPILED_TREE_MAGIC "\xd0\x0d\xfe\xed"

/* xrandr and Xorg list modes beside the EDID, and edid-decode prints it decoded as well. */
static void read_edid_and_listed_modes(const char *text, LcdFinds *finds)
{
    lcd_read_edid_dumps(text, finds);
    lcd_read_edid_text(text, finds);
    if (!lcd_finds_is_empty(finds))
        lcd_read_modelines(text, finds);
}

/* The first that finds something has the file: a later format may stand in its comments. */
static const struct {
    const char *format;
    void (*read)(const char *text, LcdFinds *finds);
} readers[] = {
    {"JSON", lcd_read_json},
    {N_("Device tree"), lcd_read_device_tree},
    {N_("Linux driver source"), lcd_read_c},
    {"EDID", read_edid_and_listed_modes},
    {"Raspberry Pi", lcd_read_rpi},
    {"fbset", lcd_read_fbset},
    {N_("Modeline"), lcd_read_modelines},
};

/* A log that was saved from a terminal keeps its colour codes. */
static void drop_colour_codes(char *text)
{
    char *out = text;
    for (const char *in = text; *in != '\0';) {
        if (in[0] == '\033' && in[1] == '[') {
            in += 2 + strspn(in + 2, "0123456789;");
            in += g_ascii_isalpha(*in) != 0;
        } else {
            *out++ = *in++;
        }
    }
    *out = '\0';
}

/* A patch means the text that it leaves. Blanking the rest keeps the numbers of the lines. */
static void apply_patch_marks(char *text)
{
    char *at = g_str_has_prefix(text, "@@ -") ? text : strstr(text, "\n@@ -");
    while (at != NULL && *at != '\0') {
        const gsize length = strcspn(at, "\n");
        memset(at, ' ', *at == '-' || *at == '@' ? length : *at == '+');
        at += length + (at[length] == '\n');
    }
}

static const char *read_text(const char *text, LcdFinds *finds)
{
    for (gsize i = 0; i < G_N_ELEMENTS(readers); i++) {
        readers[i].read(text, finds);
        if (!lcd_finds_is_empty(finds))
            return _(readers[i].format);
    }
    return NULL;
}

LcdImport *lcd_import_new(GBytes *bytes, GError **error)
{
    if (g_bytes_get_size(bytes) > LCD_IMPORT_LIMIT_BYTES) {
        g_set_error(error, LCD_ERROR, LCD_ERROR_TOO_LARGE,
                    _("The text is too large: the size limit is %d MiB."),
                    (int)(LCD_IMPORT_LIMIT_BYTES / LCD_MIB));
        return NULL;
    }
    if (g_bytes_get_size(bytes) > 4 &&
        memcmp(g_bytes_get_data(bytes, NULL), COMPILED_TREE_MAGIC, 4) == 0) {
        g_set_error_literal(
            error, LCD_ERROR, LCD_ERROR_INPUT,
            _("This is a compiled device tree. Decompile it with “dtc -I dtb -O dts”."));
        return NULL;
    }
    g_autoptr(LcdFinds) finds = lcd_finds_new();
    if (lcd_edid_has_header(bytes)) {
        lcd_read_edid(bytes, finds);
        return lcd_finds_finish(finds, "EDID", error);
    }
    g_autofree char *decoded = lcd_text_decode(bytes, error);
    if (decoded == NULL)
        return NULL;
    g_autofree char *text = lcd_text_tidy(decoded);
    drop_colour_codes(text);
    apply_patch_marks(text);
    return lcd_finds_finish(finds, read_text(text, finds), error);
}

LcdImport *lcd_import_load(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = lcd_file_read(path, LCD_IMPORT_LIMIT_BYTES, error);
    if (bytes == NULL)
        return NULL;
    LcdImport *import = lcd_import_new(bytes, error);
    if (import == NULL)
        lcd_file_prefix_error(error, path);
    return import;
}

void lcd_import_free(LcdImport *import)
{
    g_ptr_array_unref(import->modes);
    g_ptr_array_unref(import->warnings);
    g_free(import);
}

char *lcd_import_mode_summary(const LcdImportMode *mode)
{
    const LcdTiming *timing = &mode->timing;
    return g_strdup_printf("%d×%d%s, %s Hz, %s MHz", timing->hactive, timing->vactive,
                           timing->interlaced ? "i" : "",
                           lcd_number(lcd_timing_refresh_hz(timing), 2).text,
                           lcd_number((double)timing->clock_hz / 1e6, 3).text);
}

char *lcd_import_mode_origin(const LcdImportMode *mode)
{
    if (mode->line == 0)
        return g_strdup(mode->name);
    if (*mode->name == '\0')
        return g_strdup_printf(_("line %d"), mode->line);
    return g_strdup_printf(_("“%s”, line %d"), mode->name, mode->line);
}

static void append_modes(GString *message, const LcdImport *import)
{
    for (guint i = 0; i < MIN(import->modes->len, MAX_LISTED_MODES); i++) {
        g_autofree char *summary = lcd_import_mode_summary(import->modes->pdata[i]);
        g_autofree char *origin = lcd_import_mode_origin(import->modes->pdata[i]);
        g_string_append_printf(message, "\n%3u  %s  %s", i + 1, summary, origin);
    }
    if (import->modes->len > MAX_LISTED_MODES)
        g_string_append_printf(message, "\n  …  %u", import->modes->len);
    for (guint i = 0; i < MIN(import->warnings->len, MAX_LISTED_WARNINGS); i++)
        g_string_append_printf(message, "\n%s", (const char *)import->warnings->pdata[i]);
}

const LcdImportMode *lcd_import_choose(const LcdImport *import, int number, GError **error)
{
    if (number == LCD_IMPORT_PREFERRED && import->preferred != NULL)
        return import->preferred;
    if (number >= 1 && (guint)number <= import->modes->len)
        return import->modes->pdata[number - 1];

    g_autoptr(GString) message = g_string_new(NULL);
    if (number == LCD_IMPORT_PREFERRED)
        g_string_append(message, _("The file is ambiguous: it has several modes and does not say "
                                   "which is meant. Give a timing command --mode N:"));
    else
        g_string_append_printf(message, _("There is no mode %d. The modes are:"), number);
    append_modes(message, import);
    g_set_error_literal(error, LCD_ERROR, LCD_ERROR_INPUT, message->str);
    return NULL;
}

/* JEIDA sends the top six bits on the first three pairs, so its depths suit one another. */
static char *warn_of_mapping(const LcdPanelHints *hints, const LcdPanel *panel)
{
    const LcdLinuxMapping *given =
        hints->has_mapping ? lcd_linux_mapping(hints->mapping, hints->bits) : NULL;
    const LcdLinuxMapping *own = lcd_linux_mapping(panel->link.mapping, panel->link.bits);
    if (given == NULL || own == NULL || given == own ||
        (given->mapping == LCD_MAPPING_JEIDA && own->mapping == LCD_MAPPING_JEIDA))
        return NULL;
    return g_strdup_printf(_("The file gives the %s mapping, but %s has %s."), given->data_mapping,
                           panel->model, own->data_mapping);
}

static char *warn_of_channels(const LcdPanelHints *hints, const LcdPanel *panel)
{
    const int own = panel->link.channels;
    if (hints->channels == 0 || own == 0 || hints->channels == own)
        return NULL;
    return g_strdup_printf(_("The file gives a channel count of %d, but %s has %d."),
                           hints->channels, panel->model, own);
}

GStrv lcd_import_warnings(const LcdImport *import, const LcdImportMode *mode, const LcdPanel *panel)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint i = 0; i < MIN(import->warnings->len, MAX_LISTED_WARNINGS); i++)
        g_strv_builder_add(builder, import->warnings->pdata[i]);
    for (guint i = 0; i < mode->warnings->len; i++)
        g_strv_builder_add(builder, mode->warnings->pdata[i]);
    if (panel != NULL && panel->link.interface == LCD_INTERFACE_LVDS) {
        g_autofree char *mapping = warn_of_mapping(&mode->hints, panel);
        g_autofree char *channels = warn_of_channels(&mode->hints, panel);
        if (mapping != NULL)
            g_strv_builder_add(builder, mapping);
        if (channels != NULL)
            g_strv_builder_add(builder, channels);
    }
    return g_strv_builder_end(builder);
}

gboolean lcd_import_timing(const char *path, int number, const LcdPanel *panel, LcdTiming *timing,
                           GStrv *warnings, GError **error)
{
    g_autoptr(LcdImport) import = lcd_import_load(path, error);
    if (import == NULL)
        return FALSE;
    const LcdImportMode *mode = lcd_import_choose(import, number, error);
    if (mode == NULL) {
        lcd_file_prefix_error(error, path);
        return FALSE;
    }
    *timing = mode->timing;
    *warnings = lcd_import_warnings(import, mode, panel);
    return TRUE;
}
