app_sources += files(
  'cycle-view.c',
  'faults-view.c',
  'power-page.c',
  'settings-view.c',
  'steps-view.c',
  'watch-view.c',
)
app_resources += [
  'ui/power/cycle-view.ui',
  'ui/power/faults-view.ui',
  'ui/power/power-page.ui',
  'ui/power/settings-view.ui',
  'ui/power/steps-view.ui',
  'ui/power/watch-view.ui',
]
