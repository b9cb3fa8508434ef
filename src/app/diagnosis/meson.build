app_sources += files('diagnose-page.c')
app_sources += files('symptoms-page.c')
