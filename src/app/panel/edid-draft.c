#include "app/panel/edid-draft.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/panel/panel-draft.h"
#include "formats/timing/edid.h"
#include "formats/timing/import.h"

#include <glib/gi18n.h>

/* An EDID gives chromaticity in steps of 1/1024. */
#define CHROMATICITY_DECIMALS 3

static void add_note(JsonObject *root, const char *about, const char *text)
{
    JsonObject *note = json_object_new();
    lcd_draft_set_text(note, "about", about);
    lcd_draft_set_text(note, "text", text);
    json_array_add_object_element(lcd_draft_list(root, "notes"), note);
}

static void set_known(JsonObject *object, const char *key, double value)
{
    lcd_draft_set_number(object, key, value > 0 ? value : NAN);
}

static void set_limits(JsonObject *timing, const char *key, LcdIntRange range, double unit)
{
    set_known(lcd_draft_group(timing, key), "min", (double)range.min / unit);
    set_known(lcd_draft_group(timing, key), "max", (double)range.max / unit);
}

static void fill_timing(JsonObject *root, const LcdEdid *edid, const LcdEdidTiming *first)
{
    JsonObject *limits = lcd_draft_group(root, "timing");
    json_object_set_boolean_member(limits, "whole_line", TRUE);
    if (lcd_int_range_has_limit(edid->refresh_hz)) {
        set_limits(limits, "clock_mhz", edid->clock_hz, 1e6);
        set_limits(limits, "refresh_hz", edid->refresh_hz, 1);
        set_limits(limits, "line_rate_khz", edid->line_rate_hz, 1e3);
        add_note(root, "timing",
                 _("These limits are from an EDID. In a monitor they describe its scaler, and the "
                   "panel’s own are narrower."));
    } else {
        json_object_set_boolean_member(limits, "fixed", TRUE);
    }
    json_object_set_member(root, "default_timing", lcd_timing_to_json(&first->timing));
    for (guint i = 0; i < first->oddities->len; i++)
        add_note(root, "default_timing", first->oddities->pdata[i]);
}

static void fill_optics(JsonObject *optics, const LcdEdid *edid)
{
    static const char *const keys[LCD_PRIMARY_COUNT][2] = {
        {"red_x", "red_y"}, {"green_x", "green_y"}, {"blue_x", "blue_y"}, {"white_x", "white_y"}};
    for (LcdPrimary primary = 0; primary < LCD_PRIMARY_COUNT; primary++) {
        const double xy[] = {edid->chromaticity[primary].x, edid->chromaticity[primary].y};
        for (gsize axis = 0; axis < G_N_ELEMENTS(xy); axis++)
            set_known(lcd_draft_group(optics, keys[primary][axis]), "typ",
                      lcd_number_round(xy[axis], CHROMATICITY_DECIMALS));
    }
}

static JsonNode *draft_for(const LcdEdid *edid)
{
    const LcdEdidTiming *first = &g_array_index(edid->timings, LcdEdidTiming, 0);
    JsonNode *draft = lcd_draft_new();
    JsonObject *root = json_node_get_object(draft);
    g_autofree char *code = g_strdup_printf("%s%04X", edid->vendor, edid->product);
    g_autofree char *origin = g_strconcat("EDID ", code, NULL);
    lcd_draft_set_text(root, "vendor", edid->vendor);
    lcd_draft_set_text(root, "model", *edid->name ? edid->name : *edid->text ? edid->text : code);
    lcd_draft_set_text(root, "origin", origin);

    JsonObject *size = lcd_draft_group(root, "size");
    set_known(size, "hactive", first->timing.hactive);
    set_known(size, "vactive", first->timing.vactive);
    set_known(size, "active_width_mm", first->width_mm > 0 ? first->width_mm : edid->width_mm);
    set_known(size, "active_height_mm", first->height_mm > 0 ? first->height_mm : edid->height_mm);
    set_known(lcd_draft_group(root, "link"), "bits", edid->bits);
    fill_timing(root, edid, first);
    fill_optics(lcd_draft_group(root, "optics"), edid);
    for (guint i = 0; i < edid->oddities->len; i++)
        add_note(root, "origin", edid->oddities->pdata[i]);
    return draft;
}

JsonNode *lcd_draft_new_from_edid(const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = lcd_file_read(path, LCD_IMPORT_LIMIT_BYTES, error);
    g_autoptr(LcdEdid) edid = bytes ? lcd_edid_import(bytes, error) : NULL;
    if (edid == NULL)
        return NULL;
    if (edid->timings->len == 0 ||
        g_array_index(edid->timings, LcdEdidTiming, 0).timing.interlaced) {
        g_set_error_literal(error, LCD_ERROR, LCD_ERROR_INPUT,
                            _("This EDID does not start with a progressive timing, so it does not "
                              "describe a panel."));
        return NULL;
    }
    return draft_for(edid);
}
