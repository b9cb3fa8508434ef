logic_sources += files(
  'job-file.c',
  'job-results.c',
  'job.c',
  'report-blocks.c',
  'report-csv.c',
  'report-html.c',
  'report-measurements.c',
  'report.c',
)
