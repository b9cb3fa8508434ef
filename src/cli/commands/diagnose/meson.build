cli_sources += files('diagnose.c')
