app_sources += files('diagnose-page.c', 'guide-tests.c', 'known-good-view.c', 'symptoms-page.c')
app_resources += [
  'ui/diagnosis/diagnose-page.ui',
  'ui/diagnosis/known-good-view.ui',
  'ui/diagnosis/symptoms-page.ui',
]
