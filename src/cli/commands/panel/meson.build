cli_sources += files('panel.c')
