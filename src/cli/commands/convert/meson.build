cli_sources += files('convert.c')
