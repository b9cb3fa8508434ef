logic_sources += files('backlight.c')
