app_sources += files('ddc-page.c')
