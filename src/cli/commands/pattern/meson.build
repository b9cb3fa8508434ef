cli_sources += files('pattern.c')
