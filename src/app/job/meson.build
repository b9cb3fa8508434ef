app_sources += files(
  'job-keeper.c',
  'job-notice.c',
  'job-page.c',
  'recent-jobs.c',
  'report-layout.c',
  'report-print.c',
)
app_resources += ['ui/job/page.ui']
