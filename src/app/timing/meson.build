app_sources += files('timing-page.c')
