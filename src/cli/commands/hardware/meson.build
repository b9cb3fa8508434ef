cli_sources += files('device.c', 'backlight.c', 'ddc.c')
