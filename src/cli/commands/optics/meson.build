cli_sources += files('optics.c')
