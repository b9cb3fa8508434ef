app_sources += files(
  'figure-field.c',
  'figure-form.c',
  'link-form.c',
  'saved-timings.c',
  'timing-overview.c',
  'timing-page.c',
)
app_resources += [
  'ui/timing/figure-field.ui',
  'ui/timing/figure-form.ui',
  'ui/timing/link-form.ui',
  'ui/timing/page.ui',
  'ui/timing/saved-timings.ui',
  'ui/timing/timing-overview.ui',
]
