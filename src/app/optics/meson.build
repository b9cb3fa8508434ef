app_sources += files('optics-page.c')
