app_sources += files('backlight-page.c')
