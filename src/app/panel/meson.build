app_sources += files('panel-page.c')
