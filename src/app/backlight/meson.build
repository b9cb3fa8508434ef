app_sources += files('backlight-page.c')
app_resources += ['ui/backlight/backlight-page.ui']
