app_sources += files('power-page.c')
