app_sources += files('patterns-page.c')
