/* A device tree that compiles on its own, in the kernel's style. */
#include "formats/timing/sheet.h"

#include "formats/timing/linux-names.h"

#include <glib/gi18n.h>

static void write_cell(GString *out, const char *name, gint64 value)
{
    g_string_append_printf(out, "\t\t\t%s = <%" G_GINT64_FORMAT ">;\n", name, value);
}

static void write_timing(const LcdSheet *sheet, GString *out)
{
    const LcdTiming t = lcd_sheet_frame(sheet);
    g_string_append(out, "\t\tpanel-timing {\n");
    write_cell(out, "clock-frequency", t.clock_hz);
    write_cell(out, "hactive", t.hactive);
    write_cell(out, "hfront-porch", t.hfront);
    write_cell(out, "hsync-len", t.hsync);
    write_cell(out, "hback-porch", t.hback);
    write_cell(out, "vactive", t.vactive);
    write_cell(out, "vfront-porch", t.vfront);
    write_cell(out, "vsync-len", t.vsync);
    write_cell(out, "vback-porch", t.vback);
    write_cell(out, "hsync-active", !!t.hsync_positive);
    write_cell(out, "vsync-active", !!t.vsync_positive);
    if (sheet->panel != NULL)
        write_cell(out, "de-active", !sheet->link->de_active_low);
    if (t.interlaced)
        g_string_append(out, "\t\t\tinterlaced;\n");
    g_string_append(out, "\t\t};\n");
}

static void write_endpoint(GString *out, const char *indent, const char *output)
{
    g_string_append_printf(out,
                           "%sendpoint {\n"
                           "%s\t/* Your board's output goes here: remote-endpoint = <&%s>; */\n"
                           "%s};\n",
                           indent, indent, output, indent);
}

static void write_ports(const LcdSheet *sheet, GString *out)
{
    if (sheet->hints.channels < 2) {
        g_string_append(out, "\n\t\tport {\n");
        write_endpoint(out, "\t\t\t", "lvds_out");
        g_string_append(out, "\t\t};\n");
        return;
    }
    g_string_append(out, "\n\t\tports {\n\t\t\t#address-cells = <1>;\n\t\t\t#size-cells = <0>;\n");
    const int odd_port = sheet->link != NULL && sheet->link->swap_odd_even ? 1 : 0;
    for (int port = 0; port < 2; port++) {
        g_string_append_printf(
            out, "\n\t\t\tport@%d {\n\t\t\t\treg = <%d>;\n\t\t\t\tdual-lvds-%s-pixels;\n\n", port,
            port, port == odd_port ? "odd" : "even");
        write_endpoint(out, "\t\t\t\t", port == 0 ? "lvds0_out" : "lvds1_out");
        g_string_append(out, "\t\t\t};\n");
    }
    g_string_append(out, "\t\t};\n");
}

static void write_compatible(const LcdPanel *panel, GString *out)
{
    g_string_append(out, "\t\tcompatible = ");
    if (panel != NULL && panel->compatible != NULL) {
        g_autofree char *name = g_strdup(panel->compatible);
        g_strcanon(name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS ",._+-", '-');
        g_string_append_printf(out, "\"%s\", ", name);
    } else if (panel != NULL) {
        g_autofree char *vendor = lcd_sheet_slug(panel->vendor, '-');
        g_autofree char *model = lcd_sheet_slug(panel->model, '-');
        g_string_append_printf(out, "\"%s,%s\", ", vendor, model);
    }
    g_string_append(out, "\"panel-lvds\";\n");
}

/* NULL, with a note, where there can be no panel-lvds node. */
static const LcdLinuxMapping *check_binding(LcdSheet *sheet)
{
    const LcdPanelHints *hints = &sheet->hints;
    if (sheet->panel == NULL && !hints->has_mapping) {
        lcd_sheet_note(sheet, N_("No panel was named, so this holds the timing alone."));
        return NULL;
    }
    if (!hints->has_mapping || hints->channels > 2) {
        lcd_sheet_note(sheet, N_("Linux has no generic binding for V-by-One or for more than two "
                                 "LVDS channels, so this holds the timing alone."));
        return NULL;
    }
    if (hints->channels == 0)
        lcd_sheet_note(sheet, N_("The number of LVDS channels is not known: one is assumed."));
    if (hints->width_mm == 0)
        lcd_sheet_note(sheet, N_("The size of the picture is not known, and is given as 0."));
    return lcd_linux_mapping(hints->mapping, hints->bits);
}

void lcd_write_device_tree(LcdSheet *sheet, GString *out)
{
    const LcdLinuxMapping *mapping = check_binding(sheet);
    g_string_append(out, "/dts-v1/;\n\n");
    lcd_sheet_write_c_heading(sheet, out);
    g_string_append(out, "\n/ {\n\tpanel {\n");
    if (mapping != NULL) {
        write_compatible(sheet->panel, out);
        g_string_append_printf(
            out, "\t\twidth-mm = <%d>;\n\t\theight-mm = <%d>;\n\t\tdata-mapping = \"%s\";\n\n",
            sheet->hints.width_mm, sheet->hints.height_mm, mapping->data_mapping);
    }
    write_timing(sheet, out);
    if (mapping != NULL)
        write_ports(sheet, out);
    g_string_append(out, "\t};\n};\n");
}
