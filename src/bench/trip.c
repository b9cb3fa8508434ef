#include "bench/trip.h"

#include "core/base/json-write.h"
#include "core/base/number.h"

static const char *const cause_ids[] = {
    "none",        "wrong-supply", "over-current",   "short",     "over-voltage", "no-rise",
    "rail-lost",   "rail-charged", "scaler-restart", "no-sensor", "bus-stuck",    "bridge-lost",
    "chip-failed", NULL,
};
G_STATIC_ASSERT(G_N_ELEMENTS(cause_ids) == LCD_TRIP_COUNT + 1);

LcdTrip lcd_trip_make(LcdTripCause cause, LcdRailId rail)
{
    return (LcdTrip){
        .cause = cause, .rail = rail, .volts = NAN, .amps = NAN, .limits = LCD_RANGE_NONE};
}

void lcd_trip_say(LcdTrip *trip, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *sentence = g_strdup_vprintf(format, args);
    va_end(args);

    if (trip->message[0] != '\0')
        g_strlcat(trip->message, " ", sizeof trip->message);
    g_strlcat(trip->message, sentence, sizeof trip->message);
    /* A full buffer may end inside a character. */
    const char *end = NULL;
    g_utf8_validate(trip->message, -1, &end);
    trip->message[end - trip->message] = '\0';
}

JsonNode *lcd_trip_to_json(const LcdTrip *trip)
{
    if (trip->cause == LCD_TRIP_NONE)
        return NULL;

    g_autoptr(JsonBuilder) json = json_builder_new();
    json_builder_begin_object(json);
    lcd_json_add_string(json, "cause", cause_ids[trip->cause]);
    lcd_json_add_string(json, "rail", lcd_rail_ids[trip->rail]);
    lcd_json_add_number(json, "volts", lcd_number_round(trip->volts, 4));
    lcd_json_add_number(json, "amps", trip->clipped ? NAN : lcd_number_round(trip->amps, 4));
    lcd_json_add_bool(json, "clipped", trip->clipped);
    lcd_json_add_bool(json, "order_broken", trip->order_broken);
    lcd_json_add_bool(json, "video_left_on", trip->video_left_on);
    lcd_json_add_string(json, "message", trip->message);
    json_builder_end_object(json);
    return json_builder_get_root(json);
}
