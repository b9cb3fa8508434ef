/* The work on one unit: what it is, how it was driven, and what was found. */
#pragma once

#include "core/base/file.h"
#include "core/panel/panel.h"

#define LCD_JOB_SUFFIX ".lcdjob"
#define LCD_JOB_LIMIT_BYTES (16 * LCD_MIB)

/* In the order of the report. */
typedef enum {
    LCD_RECORD_DIAGNOSIS,
    LCD_RECORD_SEQUENCE,
    LCD_RECORD_CYCLES,
    LCD_RECORD_OPTICS,
    LCD_RECORD_DEFECTS,
    LCD_RECORD_COUNT,
} LcdRecordId;

/* "diagnosis" and so on, in enum order, ending in NULL. */
extern const char *const lcd_job_record_names[];

typedef struct {
    const LcdPanel *panel;
    LcdTiming timing;
    LcdLink link;
    char *serial, *notes; /* never NULL */
    char *board;          /* the name of the board profile; empty if none was used */
    GDateTime *created, *changed;
    JsonObject *records;  /* by name, each in its own JSON form */
    JsonObject *stamps;   /* by the same names: the date and the timing when each was set */
    JsonObject *document; /* as it was read, so that unknown members survive */
} LcdJob;

/* An empty one, dated now, with the panel's own timing and link. */
LcdJob *lcd_job_new(const LcdPanel *panel);
void lcd_job_free(LcdJob *job);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdJob, lcd_job_free)

/* Sets `serial`, `notes` or `board` to a copy of `text`, made valid UTF-8. NULL is empty. */
void lcd_job_set_text(char **member, const char *text);

/* NULL is no record. Setting takes `record`. */
JsonNode *lcd_job_get_record(const LcdJob *job, const char *name);
void lcd_job_set_record(LcdJob *job, const char *name, JsonNode *record);
/* Whether the record of this name comes from driving or watching the panel. */
gboolean lcd_job_record_is_electrical(const char *name);
/* It has no record, serial or notes. */
gboolean lcd_job_is_empty(const LcdJob *job);
/* The model, and the serial if there is one. */
char *lcd_job_title(const LcdJob *job);
/* For people, in the time zone in which it was taken. */
char *lcd_job_describe_date(GDateTime *date);

/* Refuses a job of which any part cannot be read. An error names the file. */
LcdJob *lcd_job_load(const char *path, GError **error);
/* Atomic. Refuses to replace a file that is not a readable job. */
gboolean lcd_job_save(const LcdJob *job, const char *path, GError **error);
/* Refuses the name of a job, so that a slip cannot replace one with its report. */
gboolean lcd_job_check_export_path(const char *path, GError **error);
