cli_sources += files('timing.c')
