cli_sources += files('backlight.c', 'board.c', 'ddc.c', 'device.c')
