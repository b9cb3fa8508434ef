/* Holds the job in hand and keeps it on disk: in the jobs folder, until the user picks a place.
 *
 * Signals, none with arguments:
 *   changed    the job, its place or the problem
 *   replaced   another job is in hand; "changed" follows */
#pragma once

#include "formats/report/job.h"

#define LCD_TYPE_JOB_KEEPER (lcd_job_keeper_get_type())
G_DECLARE_FINAL_TYPE(LcdJobKeeper, lcd_job_keeper, LCD, JOB_KEEPER, GObject)

/* Both take `job`, which was read from `path` unless that is NULL. The job before is saved. */
LcdJobKeeper *lcd_job_keeper_new(GSettings *settings, LcdJob *job, const char *path);
void lcd_job_keeper_replace(LcdJobKeeper *self, LcdJob *job, const char *path);

/* After changing it, call lcd_job_keeper_note_change(), which saves it within a second. */
LcdJob *lcd_job_keeper_get_job(LcdJobKeeper *self);
void lcd_job_keeper_note_change(LcdJobKeeper *self);

/* NULL while it has no file. */
const char *lcd_job_keeper_get_path(LcdJobKeeper *self);
/* Why the last save failed and where the work is instead; or NULL. */
const char *lcd_job_keeper_get_problem(LcdJobKeeper *self);
/* The job is the last run's, and has not been touched since. */
gboolean lcd_job_keeper_is_resumed(LcdJobKeeper *self);

/* Saves whatever is not yet saved. */
void lcd_job_keeper_flush(LcdJobKeeper *self);
/* Later changes go to `path`. A file that the keeper had named itself is moved there. */
gboolean lcd_job_keeper_save_as(LcdJobKeeper *self, const char *path, GError **error);
/* Leaves the job's file as it now is; later changes go to a new one. */
void lcd_job_keeper_branch(LcdJobKeeper *self);
